#include "backends/sat/cadical.h"

#include <cadical.hpp>

#include <exception>

struct Cadical final : CaDiCaL::Terminator, CaDiCaL::Learner {
    CaDiCaL::Solver solver;
    CadicalPoll *poll = nullptr;
    void *data = nullptr;
    int64_t conflicts = 0, literals = 0;
    bool broken = false;

    bool terminate() override {
        bool stop = poll(data, conflicts, literals);
        conflicts = literals = 0;
        return stop;
    }

    bool learning(int size) override {
        conflicts++;
        literals += size;
        return false;
    }

    void learn(int /*literal*/) override {
    }
};

namespace {

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

// A thread's first exception allocates its record of them, and the loader aborts if that fails.
void prepare_for_exceptions() {
    (void)std::current_exception();
}

template <typename Step> CadicalResult guarded(Cadical *cadical, Step step) {
    prepare_for_exceptions();
    try {
        return step(cadical->solver);
    } catch (const std::exception &) {
        cadical->broken = true;
        return CADICAL_NO_MEMORY;
    }
}

} // namespace

Cadical *cadical_new(int seed, bool simplify, CadicalPoll *poll, void *data) {
    prepare_for_exceptions();
    try {
        auto *cadical = new Cadical;
        cadical->poll = poll;
        cadical->data = data;
        cadical->solver.set("quiet", 1);
        cadical->solver.set("seed", seed);
        // The lucky guesses would be tried anew for each set of cuts, and lose the saved phases.
        cadical->solver.set("lucky", 0);
        cadical->solver.set("inprocessing", simplify ? 1 : 0);
        // Version 3 would add variables of its own, and abort on ours. Older ones ignore this.
        cadical->solver.set("factor", 0);
        cadical->solver.connect_terminator(cadical);
        cadical->solver.connect_learner(cadical);
        return cadical;
    } catch (const std::exception &) {
        return nullptr;
    }
}

void cadical_free(void *cadical) {
    // A solver that ran out of memory may crash in its destructor, so it is left behind.
    auto *typed = static_cast<Cadical *>(cadical);
    if (!typed->broken)
        delete typed;
}

CadicalResult cadical_add(Cadical *cadical, const int *literals, int count) {
    return guarded(cadical, [=](CaDiCaL::Solver &solver) {
        for (int i = 0; i < count; i++)
            solver.add(literals[i]);
        return CADICAL_OK;
    });
}

CadicalResult cadical_freeze(Cadical *cadical, int literal) {
    return guarded(cadical, [=](CaDiCaL::Solver &solver) {
        solver.freeze(literal);
        return CADICAL_OK;
    });
}

CadicalResult cadical_assume(Cadical *cadical, const int *literals, int count) {
    return guarded(cadical, [=](CaDiCaL::Solver &solver) {
        for (int i = 0; i < count; i++)
            solver.assume(literals[i]);
        return CADICAL_OK;
    });
}

CadicalResult cadical_blame(Cadical *cadical, const int *literals, int count, bool *blamed) {
    return guarded(cadical, [=](CaDiCaL::Solver &solver) {
        for (int i = 0; i < count; i++)
            blamed[i] = solver.failed(literals[i]);
        return CADICAL_OK;
    });
}

CadicalResult cadical_solve(Cadical *cadical, bool *model, int variables) {
    return guarded(cadical, [=](CaDiCaL::Solver &solver) {
        int result = solver.solve();
        if (result != SATISFIABLE)
            return result == UNSATISFIABLE ? CADICAL_UNSATISFIABLE : CADICAL_STOPPED;
        for (int variable = 1; variable <= variables; variable++)
            model[variable] = solver.val(variable) > 0;
        return CADICAL_OK;
    });
}
