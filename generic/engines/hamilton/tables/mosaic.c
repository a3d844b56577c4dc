#include "engines/hamilton/tables/mosaic.h"

#include <string.h>

/* Adds a tile to the loads, or with the sign -1 takes it off. */
static void weigh(Mosaic *mosaic, int index, int sign) {
    const Tile *tile = &mosaic->tiles.at[index];
    for (int i = 0; i < tile->width; i++) {
        const Border *border = &tile->border[i];
        Load *load = &mosaic->loads[border->node];
        load->tiles += sign;
        load->least += sign * border->least;
        load->most += sign * border->most;
    }
}

static void add_edge_tile(Mosaic *mosaic, int e) {
    static const uint8_t CODES[] = {CODE_MATE + 1, CODE_MATE, CODE_UNUSED, CODE_UNUSED};
    const Edge *edge = &mosaic->mesh->edges[e];
    Tile tile = {.width = 2, .rows = edge->forced ? 1 : 2, .owner = e};
    tile_allocate(mosaic->scope, &tile);
    memcpy(tile.codes, CODES, 2 * (size_t)tile.rows);
    for (int side = 0; side < 2; side++)
        tile.border[side] = (Border){edge->ends[side], edge->forced, 1};
    PUSH(&mosaic->tiles, tile);
    weigh(mosaic, e, 1);
}

Mosaic mosaic_new(Scope *scope, const Mesh *mesh, const Settings *settings) {
    Mosaic mosaic = {.scope = scope,
                     .mesh = mesh,
                     .joiner = joiner_new(scope, mesh, uses(settings, TECHNIQUE_RANK)),
                     .tiles = {.scope = scope},
                     .loads = NEW_ZEROED(scope, Load, mesh->n),
                     .around = {.scope = scope},
                     .pending = {.scope = scope}};
    for (int e = 0; e < mesh->m && !scope_spend(scope, 40); e++)
        add_edge_tile(&mosaic, e);
    return mosaic;
}

static int standing_tile(Tile *tiles, int index) {
    while (tiles[index].owner != index)
        index = tiles[index].owner = tiles[tiles[index].owner].owner;
    return index;
}

static bool borders_on(const Tile *tile, int v) {
    for (int i = 0; i < tile->width; i++)
        if (tile->border[i].node == v)
            return true;
    return false;
}

const IntList *mosaic_gather(Mosaic *mosaic, int v) {
    IntList *around = &mosaic->around;
    Tile *tiles = mosaic->tiles.at;
    around->count = 0;
    FOR_LINKS (mosaic->mesh, v, link) {
        int index = standing_tile(tiles, link->edge), at = around->count;
        scope_spend(mosaic->scope, 9);
        if (tiles[index].gathered || !borders_on(&tiles[index], v))
            continue;
        tiles[index].gathered = true;
        PUSH(around, index);
        for (; at > 0 && tiles[around->at[at - 1]].rows > tiles[index].rows &&
               !scope_spend(mosaic->scope, 1);
             at--)
            around->at[at] = around->at[at - 1];
        around->at[at] = index;
    }
    for (int i = 0; i < around->count; i++)
        tiles[around->at[i]].gathered = false;
    return around;
}

static void free_table(Mosaic *mosaic, int index) {
    scope_free(mosaic->scope, mosaic->tiles.at[index].border);
    mosaic->tiles.at[index].border = NULL;
}

bool mosaic_join(Mosaic *mosaic, int one, int other, int max_rows) {
    static const uint8_t NO_CODES[1];
    const Tile nothing = {.rows = 1, .codes = (uint8_t *)NO_CODES}, *tiles = mosaic->tiles.at;
    bool swap = other != NONE && tiles[other].rows > tiles[one].rows;
    int large = swap ? other : one, small = swap ? one : other;
    weigh(mosaic, large, -1);
    if (small != NONE)
        weigh(mosaic, small, -1);
    Tile joined;
    JoinResult result =
        join_tiles(mosaic->joiner, &tiles[large], small == NONE ? &nothing : &tiles[small],
                   mosaic->loads, max_rows, &joined);
    if (result == JOIN_TOO_LARGE) {
        weigh(mosaic, large, 1);
        if (small != NONE)
            weigh(mosaic, small, 1);
        return false;
    }
    joined.parts[0] = large;
    joined.parts[1] = small;
    joined.owner = mosaic->tiles.count;
    PUSH(&mosaic->tiles, joined);
    weigh(mosaic, joined.owner, 1);
    if (result == JOIN_CYCLE || joined.rows == 0)
        mosaic->outcome = result == JOIN_CYCLE ? OUTCOME_FOUND : OUTCOME_NONE;
    return true;
}

void mosaic_undo(Mosaic *mosaic, int first) {
    while (mosaic->tiles.count > first) {
        int index = mosaic->tiles.count - 1;
        const Tile *tile = &mosaic->tiles.at[index];
        weigh(mosaic, index, -1);
        for (int side = 0; side < 2; side++)
            if (tile->parts[side] != NONE)
                weigh(mosaic, tile->parts[side], 1);
        free_table(mosaic, index);
        scope_free(mosaic->scope, tile->sources);
        mosaic->tiles.count--;
    }
}

void mosaic_keep(Mosaic *mosaic, int first) {
    for (int index = first; index < mosaic->tiles.count; index++)
        for (int side = 0; side < 2; side++) {
            int part = mosaic->tiles.at[index].parts[side];
            if (part != NONE) {
                mosaic->tiles.at[part].owner = index;
                free_table(mosaic, part);
            }
        }
}

bool mosaic_eliminate(Mosaic *mosaic, int v, int max_rows, int final_rows) {
    const IntList *around = mosaic_gather(mosaic, v);
    int before = mosaic->tiles.count;
    bool fits =
        mosaic_join(mosaic, around->at[0], around->count > 1 ? around->at[1] : NONE, max_rows);
    for (int i = 2; fits && i < around->count && mosaic->outcome == OUTCOME_UNKNOWN; i++)
        fits = mosaic_join(mosaic, mosaic->tiles.count - 1, around->at[i], max_rows);
    fits = fits && mosaic->tiles.at[mosaic->tiles.count - 1].rows <= final_rows;
    (fits ? mosaic_keep : mosaic_undo)(mosaic, before);
    return fits;
}

void mosaic_expand(Mosaic *mosaic, int tile, int row, IntList *edges) {
    IntList *pending = &mosaic->pending;
    arcs_push(pending, tile, row);
    while (pending->count > 0) {
        row = pending->at[--pending->count];
        tile = pending->at[--pending->count];
        const Tile *at = &mosaic->tiles.at[tile];
        if (!at->sources && row == 0)
            PUSH(edges, tile);
        for (int side = 0; at->sources && side < 2; side++)
            if (at->parts[side] != NONE)
                arcs_push(pending, at->parts[side], at->sources[row].row[side]);
        scope_spend(mosaic->scope, 6);
    }
}

Outcome mosaic_read(Mosaic *mosaic, bool *tour) {
    if (mosaic->outcome == OUTCOME_FOUND) {
        IntList edges = {.scope = mosaic->scope};
        mosaic_expand(mosaic, mosaic->tiles.count - 1, 0, &edges);
        memset(tour, 0, (size_t)mosaic->mesh->m * sizeof *tour);
        for (int i = 0; i < edges.count; i++)
            tour[edges.at[i]] = true;
    }
    return mosaic->outcome;
}
