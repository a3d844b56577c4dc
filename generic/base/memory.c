/* The memory of scopes, counted against the budget. */
#include "base/memory.h"

#include <stdalign.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct Block {
    alignas(max_align_t) struct Block *previous;
    struct Block *next;
    size_t bytes;
} Block;

enum { MEGABYTE = 1 << 20, HUGE_PAGE = 2 << 20 };

void memory_refused(Scope *scope, size_t bytes) {
    scope_fail(scope, STATUS_MEMORY, "out of memory: the system refused %zu more bytes", bytes);
}

static size_t bytes_for(Scope *scope, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        memory_refused(scope, SIZE_MAX);
    return bytes;
}

size_t scope_memory_left(const Scope *scope) {
    const Budget *budget = scope->worker->budget;
    size_t used = budget->memory_used;
    return used < budget->memory_limit ? budget->memory_limit - used : 0;
}

/* In one step, so that two threads cannot both take what is left. */
static void charge(Scope *scope, size_t bytes) {
    Budget *budget = scope->worker->budget;
    size_t used = budget->memory_used;
    do
        if (used > budget->memory_limit || bytes > budget->memory_limit - used)
            scope_fail(scope, STATUS_LIMIT,
                       "the memory limit of %g MB is too low for this task: raise -memorylimit",
                       (double)budget->memory_limit / MEGABYTE);
    while (!atomic_compare_exchange_weak(&budget->memory_used, &used, used + bytes));
}

/* Graph algorithms jump about in large arrays, where small pages cost more than the misses. */
static void *with_huge_pages(void *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (memory && bytes >= HUGE_PAGE) {
        size_t offset = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)memory - offset, bytes + offset, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return memory;
}

static void link_block(Scope *scope, Block *block) {
    block->previous = NULL;
    block->next = scope->blocks;
    if (block->next)
        block->next->previous = block;
    scope->blocks = block;
}

static void *adopt(Scope *scope, Block *block, size_t bytes) {
    if (!block) {
        scope->worker->budget->memory_used -= bytes;
        memory_refused(scope, bytes);
    }
    link_block(scope, with_huge_pages(block, bytes));
    block->bytes = bytes;
    return block + 1;
}

void *scope_alloc(Scope *scope, size_t count, size_t size) {
    size_t bytes = bytes_for(scope, count, size) + sizeof(Block);
    charge(scope, bytes);
    return adopt(scope, malloc(bytes), bytes);
}

void *scope_zeroed(Scope *scope, size_t count, size_t size) {
    size_t bytes = bytes_for(scope, count, size) + sizeof(Block);
    charge(scope, bytes);
    return adopt(scope, calloc(1, bytes), bytes);
}

void *scope_resize(Scope *scope, void *memory, size_t count, size_t size) {
    if (!memory)
        return scope_alloc(scope, count, size);
    Block *old = (Block *)memory - 1;
    size_t bytes = bytes_for(scope, count, size) + sizeof(Block), old_bytes = old->bytes;
    size_t growth = bytes > old_bytes ? bytes - old_bytes : 0;
    if (growth > 0)
        charge(scope, growth);
    Block *block = realloc(old, bytes);
    scope->worker->budget->memory_used -= block ? old_bytes + growth - bytes : growth;
    if (!block)
        memory_refused(scope, bytes);
    block->bytes = bytes;
    *(block->previous ? &block->previous->next : &scope->blocks) = block;
    if (block->next)
        block->next->previous = block;
    return block + 1;
}

void scope_free(Scope *scope, void *memory) {
    if (!memory)
        return;
    Block *block = (Block *)memory - 1;
    *(block->previous ? &block->previous->next : &scope->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    scope->worker->budget->memory_used -= block->bytes;
    free(block);
}

void scope_give_memory(Scope *from, Scope *to) {
    while (from->blocks) {
        Block *block = from->blocks;
        from->blocks = block->next;
        link_block(to, block);
    }
}

void memory_release_all(Scope *scope) {
    size_t bytes = 0;
    for (Block *block = scope->blocks, *next; block; block = next) {
        next = block->next;
        bytes += block->bytes;
        free(block);
    }
    scope->blocks = NULL;
    scope->worker->budget->memory_used -= bytes;
}

void scope_prepare_for_library(Scope *scope) {
    enum { THREAD_LOCAL_BYTES = 1 << 14 };
    if (!machine_can_spare(THREAD_LOCAL_BYTES))
        memory_refused(scope, THREAD_LOCAL_BYTES);
}

void *heap_resize(Scope *scope, void *memory, size_t count, size_t size) {
    size_t bytes = bytes_for(scope, count, size);
    void *resized = realloc(memory, bytes ? bytes : 1);
    if (!resized)
        memory_refused(scope, bytes);
    return with_huge_pages(resized, bytes);
}
