<?php
// A Laravel application without Composer or a skeleton. Its data is in the working directory.

use Illuminate\Database\Schema\Blueprint;
use Illuminate\Foundation\Http\Middleware;
use Illuminate\Http\Request;
use Illuminate\Routing\Middleware\SubstituteBindings;
use Illuminate\Support\Facades\{DB, Facade, Route, Schema};

require 'Illuminate/autoload.php';
require __DIR__ . '/parts.php';

class Cors
{
    public function handle(Request $request, Closure $next)
    {
        $response = $request->isMethod('OPTIONS') ? response()->noContent() : $next($request);
        $response->headers->add([
            'Access-Control-Allow-Origin' => '*',
            'Access-Control-Allow-Methods' => 'GET, POST, PATCH, DELETE',
            'Access-Control-Allow-Headers' => 'Content-Type',
        ]);
        return $response;
    }
}

class Kernel extends Illuminate\Foundation\Http\Kernel
{
    protected $bootstrappers = [];
    protected $middleware = [
        Cors::class,
        Middleware\TrimStrings::class,
        Middleware\ConvertEmptyStringsToNull::class,
    ];
}

$database = getcwd() . '/db.sqlite';
$app = new Illuminate\Foundation\Application(getcwd());
$app->instance('config', new Illuminate\Config\Repository([
    'app' => ['locale' => 'en', 'fallback_locale' => 'en'],
    'database' => [
        'default' => 'sqlite',
        'connections' => ['sqlite' => ['driver' => 'sqlite', 'database' => $database]],
    ],
    'logging' => ['default' => 'errorlog', 'channels' => ['errorlog' => ['driver' => 'errorlog']]],
    'view' => ['paths' => [], 'compiled' => getcwd()],
]));
$app->instance('env', 'production');
$app->singleton(
    Illuminate\Contracts\Debug\ExceptionHandler::class,
    Illuminate\Foundation\Exceptions\Handler::class,
);
Facade::setFacadeApplication($app);
array_map([$app, 'register'], [
    Illuminate\Database\DatabaseServiceProvider::class,
    Illuminate\Filesystem\FilesystemServiceProvider::class,
    Illuminate\Foundation\Providers\FoundationServiceProvider::class,
    Illuminate\Pagination\PaginationServiceProvider::class,
    Illuminate\Translation\TranslationServiceProvider::class,
    Illuminate\Validation\ValidationServiceProvider::class,
    Illuminate\View\ViewServiceProvider::class,
]);
$app->boot();

// The first request makes the table, with the columns that the rows have.
if (!file_exists($database)) {
    touch($database);
    $rows = json_decode(file_get_contents('db.json'), true)['parts'];
    Schema::create('parts', function (Blueprint $table) use ($rows) {
        $table->id();
        foreach (array_diff(array_keys($rows[0]), ['id']) as $name) {
            $table->{Part::COLUMNS[$name]}($name)->nullable();
        }
    });
    DB::transaction(fn () => array_map([Part::class, 'create'], $rows));
}

Route::prefix('{paginator}/{shape}')
    ->middleware(SubstituteBindings::class)
    ->group(fn () => Route::apiResource('parts', PartController::class));

$app->make(Kernel::class)->handle(Request::capture())->send();
