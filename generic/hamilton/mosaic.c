#include "hamilton/mosaic.h"

#include <string.h>

/* Adds a piece to the loads, or with the sign -1 takes it off. */
static void weigh(Mosaic *mosaic, int index, int sign) {
    const Piece *piece = &mosaic->pieces.at[index];
    for (int i = 0; i < piece->width; i++) {
        const Border *border = &piece->border[i];
        Load *load = &mosaic->loads[border->node];
        load->pieces += sign;
        load->least += sign * border->least;
        load->most += sign * border->most;
    }
}

static void add_edge_piece(Mosaic *mosaic, int e) {
    static const uint8_t CODES[] = {CODE_MATE + 1, CODE_MATE, CODE_UNUSED, CODE_UNUSED};
    const Edge *edge = &mosaic->mesh->edges[e];
    Piece piece = {.width = 2, .rows = edge->forced ? 1 : 2, .owner = e};
    piece_allocate(mosaic->scope, &piece);
    memcpy(piece.codes, CODES, 2 * (size_t)piece.rows);
    for (int side = 0; side < 2; side++)
        piece.border[side] = (Border){edge->ends[side], edge->forced, 1};
    PUSH(&mosaic->pieces, piece);
    weigh(mosaic, e, 1);
}

Mosaic mosaic_new(Scope *scope, const Mesh *mesh, const Settings *settings) {
    Mosaic mosaic = {.scope = scope,
                     .mesh = mesh,
                     .joiner = joiner_new(scope, mesh, uses(settings, TECHNIQUE_RANK)),
                     .pieces = {.scope = scope},
                     .loads = NEW_ZEROED(scope, Load, mesh->n),
                     .around = {.scope = scope},
                     .pending = {.scope = scope}};
    for (int e = 0; e < mesh->m && !scope_spend(scope, 40); e++)
        add_edge_piece(&mosaic, e);
    return mosaic;
}

static int standing_piece(Piece *pieces, int index) {
    while (pieces[index].owner != index)
        index = pieces[index].owner = pieces[pieces[index].owner].owner;
    return index;
}

static bool borders_on(const Piece *piece, int v) {
    for (int i = 0; i < piece->width; i++)
        if (piece->border[i].node == v)
            return true;
    return false;
}

const IntList *mosaic_gather(Mosaic *mosaic, int v) {
    IntList *around = &mosaic->around;
    Piece *pieces = mosaic->pieces.at;
    around->count = 0;
    FOR_LINKS(mosaic->mesh, v, link) {
        int index = standing_piece(pieces, link->edge), at = 0;
        while (at < around->count && around->at[at] != index)
            at++;
        scope_spend(mosaic->scope, 8 + at);
        if (at < around->count || !borders_on(&pieces[index], v))
            continue;
        PUSH(around, index);
        for (; at > 0 && pieces[around->at[at - 1]].rows > pieces[index].rows; at--)
            around->at[at] = around->at[at - 1];
        around->at[at] = index;
    }
    return around;
}

static void free_table(Mosaic *mosaic, int index) {
    scope_free(mosaic->scope, mosaic->pieces.at[index].border);
    mosaic->pieces.at[index].border = NULL;
}

bool mosaic_join(Mosaic *mosaic, int one, int other, int max_rows) {
    static const uint8_t NO_CODES[1];
    const Piece nothing = {.rows = 1, .codes = (uint8_t *)NO_CODES}, *pieces = mosaic->pieces.at;
    bool swap = other != NONE && pieces[other].rows > pieces[one].rows;
    int large = swap ? other : one, small = swap ? one : other;
    weigh(mosaic, large, -1);
    if (small != NONE)
        weigh(mosaic, small, -1);
    Piece joined;
    JoinResult result =
        join_pieces(mosaic->joiner, &pieces[large], small == NONE ? &nothing : &pieces[small],
                    mosaic->loads, max_rows, &joined);
    if (result == JOIN_TOO_LARGE) {
        weigh(mosaic, large, 1);
        if (small != NONE)
            weigh(mosaic, small, 1);
        return false;
    }
    joined.parts[0] = large;
    joined.parts[1] = small;
    joined.owner = mosaic->pieces.count;
    PUSH(&mosaic->pieces, joined);
    weigh(mosaic, joined.owner, 1);
    if (result == JOIN_CYCLE || joined.rows == 0)
        mosaic->outcome = result == JOIN_CYCLE ? OUTCOME_FOUND : OUTCOME_NONE;
    return true;
}

void mosaic_undo(Mosaic *mosaic, int first) {
    while (mosaic->pieces.count > first) {
        int index = mosaic->pieces.count - 1;
        const Piece *piece = &mosaic->pieces.at[index];
        weigh(mosaic, index, -1);
        for (int side = 0; side < 2; side++)
            if (piece->parts[side] != NONE)
                weigh(mosaic, piece->parts[side], 1);
        free_table(mosaic, index);
        scope_free(mosaic->scope, piece->sources);
        mosaic->pieces.count--;
    }
}

void mosaic_keep(Mosaic *mosaic, int first) {
    for (int index = first; index < mosaic->pieces.count; index++)
        for (int side = 0; side < 2; side++) {
            int part = mosaic->pieces.at[index].parts[side];
            if (part != NONE) {
                mosaic->pieces.at[part].owner = index;
                free_table(mosaic, part);
            }
        }
}

bool mosaic_eliminate(Mosaic *mosaic, int v, int max_rows, int final_rows) {
    const IntList *around = mosaic_gather(mosaic, v);
    int before = mosaic->pieces.count;
    bool fits =
        mosaic_join(mosaic, around->at[0], around->count > 1 ? around->at[1] : NONE, max_rows);
    for (int i = 2; fits && i < around->count && mosaic->outcome == OUTCOME_UNKNOWN; i++)
        fits = mosaic_join(mosaic, mosaic->pieces.count - 1, around->at[i], max_rows);
    fits = fits && mosaic->pieces.at[mosaic->pieces.count - 1].rows <= final_rows;
    (fits ? mosaic_keep : mosaic_undo)(mosaic, before);
    return fits;
}

void mosaic_expand(Mosaic *mosaic, int piece, int row, IntList *edges) {
    IntList *pending = &mosaic->pending;
    arcs_push(pending, piece, row);
    while (pending->count > 0) {
        row = pending->at[--pending->count];
        piece = pending->at[--pending->count];
        const Piece *at = &mosaic->pieces.at[piece];
        if (!at->sources && row == 0)
            PUSH(edges, piece);
        for (int side = 0; at->sources && side < 2; side++)
            if (at->parts[side] != NONE)
                arcs_push(pending, at->parts[side], at->sources[row].row[side]);
        scope_spend(mosaic->scope, 6);
    }
}

Outcome mosaic_read(Mosaic *mosaic, bool *tour) {
    if (mosaic->outcome == OUTCOME_FOUND) {
        IntList edges = {.scope = mosaic->scope};
        mosaic_expand(mosaic, mosaic->pieces.count - 1, 0, &edges);
        memset(tour, 0, (size_t)mosaic->mesh->m * sizeof *tour);
        for (int i = 0; i < edges.count; i++)
            tour[edges.at[i]] = true;
    }
    return mosaic->outcome;
}
