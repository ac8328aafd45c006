"""Prints geopandas-VERSION-edges.txt: points on both sides of cells' edges, with GeoPandas' `hilbert_distance`."""

import random

import geopandas

WORLD = (-180, -90, 180, 90)
CELLS = 2**16 - 1
# Each point is this share of a cell away from an edge, on each axis.
MARGIN = 0.001

random.seed(1)
points = [(-180, -90), (-180, 90), (180, -90), (180, 90)]
for _ in range(50):
    # The edge of a large cell also decides the order of points that are far apart.
    x, y = (random.randrange(1, 2**level) * 2 ** (16 - level) for level in random.choices([1, 2, 4, 8, 15], k=2))
    for dx in (-MARGIN, MARGIN):
        for dy in (-MARGIN, MARGIN):
            points.append((round(-180 + 360 * (x + dx) / CELLS, 8), round(-90 + 180 * (y + dy) / CELLS, 8)))
points = sorted(set(points))
distances = geopandas.GeoSeries.from_xy(*zip(*points, strict=True)).hilbert_distance(total_bounds=WORLD)

print(f"# GeoPandas {geopandas.__version__}: hilbert_distance(total_bounds={WORLD}), by geopandas-edges.py")
print("lon,lat,index")
for distance, (lon, lat) in sorted(zip(distances, points, strict=True)):
    print(f"{lon},{lat},{distance}")
