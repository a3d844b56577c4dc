#include "model/certificate.h"

static void renumber_nodes(int *nodes, int count, const int *number) {
    for (int i = 0; i < count; i++)
        nodes[i] = nodes[i] == NONE ? NONE : number[nodes[i]];
}

static void renumber_variables(VariableTerms terms, const int *number) {
    for (int i = 0; i < terms.count; i++)
        if (terms.tails[i] != DEFINED) {
            renumber_nodes(&terms.tails[i], 1, number);
            renumber_nodes(&terms.heads[i], 1, number);
        }
}

void proof_row_renumber(const ProofRow *row, const int *number) {
    renumber_nodes(row->nodes.items, row->nodes.count, number);
    renumber_nodes(row->sum.tails.items, row->sum.tails.count, number);
    renumber_nodes(row->sum.heads.items, row->sum.heads.count, number);
    renumber_nodes(row->sum.roots.items, row->sum.roots.count, number);
    renumber_variables(row->sum.bounds, number);
    renumber_variables(row->sum.forced, number);
    renumber_variables(row->terms, number);
}

void certificate_renumber(const Certificate *certificate, const int *number) {
    if (certificate->anchor_count > 0)
        renumber_nodes(certificate->anchors.items,
                       certificate->anchors.start[certificate->anchor_count], number);
    renumber_nodes(certificate->dominated, certificate->dominated_count, number);
    renumber_nodes(certificate->dominators, certificate->dominated_count, number);
    for (int i = 0; i < certificate->row_count; i++)
        proof_row_renumber(&certificate->rows[i], number);
    proof_row_renumber(&(ProofRow){.sum = certificate->sum}, number);
}
