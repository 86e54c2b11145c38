<?php
// A model, its API resources and its controller, as an application would write them.

use Illuminate\Database\Eloquent\{Builder, Model};
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\{JsonResource, ResourceCollection};
use Illuminate\Support\Carbon;

class Part extends Model
{
    const COLUMNS = [
        'id' => 'integer', 'name' => 'string', 'shelf' => 'string', 'stock' => 'integer',
        'sold' => 'boolean', 'note' => 'string', 'weight' => 'float', 'checked' => 'boolean',
        'due' => 'date', 'at' => 'dateTime',
    ];
    const TIME = 'Y-m-d H:i:s.u';

    public $timestamps = false;
    protected $guarded = [];
    protected $dateFormat = self::TIME;
    protected $casts = ['sold' => 'boolean', 'checked' => 'boolean', 'weight' => 'float', 'at' => 'datetime'];

    /** Keeps the rows that pass one test. A negated one keeps nulls too. */
    public function scopePassing(Builder $query, string $key, string $op, $value, bool $not = false)
    {
        abort_unless(isset(self::COLUMNS[$key]), 400);
        if ($op === 'ne') return $query->passing($key, 'eq', $value, true);
        if (str_starts_with($op, 'not')) return $query->passing($key, lcfirst(substr($op, 3)), $value, true);

        $bind = fn ($each) => $key === 'at' ? Carbon::parse($each)->utc()->format(self::TIME) : $each;
        $like = fn ($before, $after) =>
            ["$key like ? escape '\\'", [$before . addcslashes($value, '\\%_') . $after]];
        $signs = ['eq' => '=', 'lt' => '<', 'lte' => '<=', 'gt' => '>', 'gte' => '>='];
        [$sql, $bindings] = match ($op) {
            'empty' => ["coalesce($key, '') = ''", []],
            'in' => ["$key in (" . implode(',', array_fill(0, count($value), '?')) . ')', array_map($bind, $value)],
            'contains' => $like('%', '%'),
            'startsWith' => $like('', '%'),
            'endsWith' => $like('%', ''),
            default => ["$key $signs[$op] ?", [$bind($value)]],
        };
        return $query->whereRaw($not ? "($sql) is not true" : $sql, $bindings);
    }

    /** Keeps the rows that meet a whole condition. */
    public function scopeMeeting(Builder $query, array $tree)
    {
        $kind = isset($tree['or']) ? 'or' : 'and';
        if (!isset($tree[$kind])) {
            $test = $tree['not'] ?? $tree;
            return $query->passing($test['key'], $test['op'], $test['value'] ?? null, isset($tree['not']));
        }
        return $query->where(function (Builder $group) use ($tree, $kind) {
            foreach ($tree[$kind] as $member) {
                $group->where(fn (Builder $each) => $each->meeting($member), null, null, $kind);
            }
        });
    }
}

class WrappedPart extends JsonResource
{
    public static $wrap = 'part';
}

class WrappedParts extends ResourceCollection
{
    public static $wrap = 'parts';
}

class PartController extends Illuminate\Routing\Controller
{
    public function index(Request $request, string $paginator, string $shape)
    {
        $request->validate(['sold' => 'boolean']);
        $parts = Part::query();
        foreach (array_keys(Part::COLUMNS) as $key) {
            foreach (['' => 'eq', '_in' => 'in', '_min' => 'gte', '_max' => 'lte'] as $suffix => $op) {
                if ($request->filled($key . $suffix)) $parts->passing($key, $op, $request->input($key . $suffix));
            }
        }
        foreach ($request->input('filter', []) as $key => $tests) {
            foreach ($tests as $op => $value) $parts->passing($key, $op, $value);
        }
        if ($request->filled('where')) $parts->meeting(json_decode($request->input('where'), true));
        if ($request->filled('search')) $parts->passing('name', 'contains', $request->input('search'));
        foreach (array_filter(explode(',', $request->input('sort', ''))) as $key) {
            $parts->orderBy(ltrim($key, '-'), $key[0] === '-' ? 'desc' : 'asc');
        }
        $parts->orderBy('id');

        $size = min((int) $request->input('per_page', 15), 50);
        $page = match ($paginator) {
            'length-aware' => $parts->paginate($size),
            'simple' => $parts->simplePaginate($size),
            'cursor' => $parts->cursorPaginate($size),
            'unpaged' => $parts->get(),
        };
        return match ($shape) {
            'plain' => $page,
            'resource' => JsonResource::collection($page)->additional(['meta' => ['version' => 2]]),
            'wrapped' => new WrappedParts($page),
        };
    }

    public function store(Request $request, string $paginator, string $shape)
    {
        $request->validate(['name' => 'required', 'shelf' => 'required']);
        return $this->shaped(Part::create($request->only(array_keys(Part::COLUMNS))), $shape);
    }

    public function show(string $paginator, string $shape, Part $part)
    {
        return $this->shaped($part, $shape);
    }

    public function update(Request $request, string $paginator, string $shape, Part $part)
    {
        $request->validate(['name' => 'sometimes|required']);
        $part->update($request->only(array_keys(Part::COLUMNS)));
        return $this->shaped($part, $shape);
    }

    public function destroy(string $paginator, string $shape, Part $part)
    {
        $part->delete();
        return response()->noContent();
    }

    private function shaped(Part $part, string $shape)
    {
        return match ($shape) {
            'plain' => $part,
            'resource' => new JsonResource($part),
            'wrapped' => new WrappedPart($part),
        };
    }
}
