#include "base/heap.h"

Heap heap_new(Scope *scope, int n) {
    return (Heap){NEW(scope, HeapEntry, n), NEW_ZEROED(scope, int, n), 0};
}

static void put(Heap *heap, int place, HeapEntry entry) {
    heap->at[place] = entry;
    heap->position[entry.item] = place + 1;
}

static void sift(Heap *heap, int place, HeapEntry entry) {
    const HeapEntry *at = heap->at;
    int count = heap->count;
    for (; place > 0 && at[(place - 1) / 2].key > entry.key; place = (place - 1) / 2)
        put(heap, place, at[(place - 1) / 2]);
    for (int child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && at[child + 1].key < at[child].key;
        if (at[child].key >= entry.key)
            break;
        put(heap, place, at[child]);
    }
    put(heap, place, entry);
}

void heap_set(Heap *heap, int item, int64_t key) {
    sift(heap, heap_has(heap, item) ? heap->position[item] - 1 : heap->count++,
         (HeapEntry){key, item});
}

void heap_remove(Heap *heap, int item) {
    if (!heap_has(heap, item))
        return;
    int place = heap->position[item] - 1;
    heap->position[item] = 0;
    if (place < --heap->count)
        sift(heap, place, heap->at[heap->count]);
}

int heap_pop(Heap *heap) {
    int item = heap->at[0].item;
    heap_remove(heap, item);
    return item;
}

void heap_clear(Heap *heap) {
    while (heap->count > 0)
        heap->position[heap->at[--heap->count].item] = 0;
}
