"""Serves the parts in db.json through Django REST framework, once for each kind of paginator."""

import copy
import json
import sys
import threading

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="only for tests",
    ALLOWED_HOSTS=["127.0.0.1"],
    USE_TZ=True,
    TIME_ZONE="UTC",
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    MIDDLEWARE=[
        "corsheaders.middleware.CorsMiddleware",
        "django.middleware.common.CommonMiddleware",
    ],
    CORS_ALLOWED_ORIGIN_REGEXES=[r"^http://localhost(:\d+)?$"],
    REST_FRAMEWORK={
        "PAGE_SIZE": 10,
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "UNAUTHENTICATED_USER": None,
    },
)
django.setup()

# These read the settings as they load.
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django_filters.rest_framework import DjangoFilterBackend, FilterSet
from rest_framework import filters, pagination, routers, serializers, viewsets

MAX_SIZE = 15


class Part(models.Model):
    name = models.CharField(max_length=100)
    shelf = models.CharField(max_length=100)
    stock = models.IntegerField(default=0)
    sold = models.BooleanField(default=False)
    note = models.CharField(max_length=100, null=True, blank=True)
    weight = models.FloatField(null=True)
    checked = models.BooleanField(null=True)
    due = models.DateField(null=True)
    at = models.DateTimeField(null=True)

    class Meta:
        app_label = "contract"


class PartSerializer(serializers.ModelSerializer):
    class Meta:
        model = Part
        exclude = ["note", "weight", "checked", "due", "at"]


class Parts(viewsets.ModelViewSet):
    queryset = Part.objects.all()
    serializer_class = PartSerializer
    # The cursor paginator takes its order from the first back end that has one.
    filter_backends = [filters.OrderingFilter, filters.SearchFilter, DjangoFilterBackend]
    ordering = ["id"]
    search_fields = ["name"]
    filterset_fields = {
        field: ["exact", "in", "gte", "lte"]
        for field in ["id", "name", "shelf", "stock", "sold", "due", "at"]
    }


TEXT = ["exact", "in", "icontains", "istartswith", "iendswith", "regex"]
ORDERED = ["exact", "in", "lt", "lte", "gt", "gte", "range", "isnull"]


class EveryLookup(FilterSet):
    class Meta:
        model = Part
        fields = {
            **dict.fromkeys(["name", "shelf", "note"], TEXT),
            **dict.fromkeys(["stock", "weight", "due", "at"], ORDERED),
            **dict.fromkeys(["sold", "checked"], ["exact", "isnull"]),
        }

    @classmethod
    def get_filters(cls):
        found = super().get_filters()
        for name, lookup in list(found.items()):
            found[f"{name}__not"] = copy.deepcopy(lookup)
            found[f"{name}__not"].exclude = True
        return found


class WholePartSerializer(serializers.ModelSerializer):
    class Meta:
        model = Part
        fields = "__all__"


class ByPage(pagination.PageNumberPagination):
    page_size_query_param = "page_size"
    max_page_size = MAX_SIZE


class ByOffset(pagination.LimitOffsetPagination):
    max_limit = MAX_SIZE


class ByCursor(pagination.CursorPagination):
    page_size_query_param = "page_size"
    max_page_size = MAX_SIZE


router = routers.SimpleRouter()
for prefix, paginator in {
    "page": ByPage,
    "offset": ByOffset,
    "cursor": ByCursor,
    "stock": pagination.PageNumberPagination,
}.items():
    view = type("Parts", (Parts,), {"pagination_class": paginator})
    router.register(f"{prefix}/parts", view, basename=prefix)

whole = {"serializer_class": WholePartSerializer, "pagination_class": pagination.LimitOffsetPagination}
router.register("plain/parts", type("Parts", (Parts,), whole), basename="plain")
rich = {**whole, "filterset_class": EveryLookup}
router.register("rich/parts", type("Parts", (Parts,), rich), basename="rich")
urlpatterns = router.urls

with connection.schema_editor() as editor:
    editor.create_model(Part)
with open("db.json", encoding="utf-8") as seed:
    Part.objects.bulk_create(Part(**row) for row in json.load(seed)["parts"])


class Handler(WSGIRequestHandler):
    # Otherwise each reply on a kept connection waits for a delayed acknowledgement.
    disable_nagle_algorithm = True


server = ThreadedWSGIServer(("127.0.0.1", 0), Handler)
server.set_app(get_wsgi_application())
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.server_port, flush=True)
sys.stdin.read()
