/* A whole kdensest backend: augmenting paths in breadth-first forests that grow from the surpluses. */
#include <kdensest.h>
#include <stdlib.h>

#define UNSEEN UINT32_MAX
#define ROOT (UINT32_MAX - 1)

/* Sends `end` what its path in the forest can carry. `back` is each node's arc to its parent. */
static int augment(const kdensest_network *g, const uint32_t *back, uint32_t end) {
    int64_t amount = -g->excess[end];
    uint32_t v = end;
    for (; back[v] != ROOT && amount > 0; v = g->head[back[v]])
        if (g->residual[g->reverse[back[v]]] < amount) amount = g->residual[g->reverse[back[v]]];
    if (g->excess[v] < amount) amount = g->excess[v];
    if (amount <= 0) return 0;
    for (v = end; back[v] != ROOT; v = g->head[back[v]]) kdensest_push(g, g->reverse[back[v]], amount);
    return 1;
}

static int solve(const kdensest_network *g, const kdensest_call *call) {
    uint32_t *queue = malloc((2 * g->node_count + 1) * sizeof *queue);
    if (!queue) return call->explain(call, "out of memory"), KDENSEST_FAILED;
    uint32_t *back = queue + g->node_count, paths = 1;
    while (paths > 0 && !call->cancelled(call)) {
        uint32_t queued = paths = 0;
        for (uint32_t v = 0; v < g->node_count; v++)
            if ((back[v] = g->excess[v] > 0 ? ROOT : UNSEEN) == ROOT) queue[queued++] = v;
        for (uint32_t i = 0; i < queued; i++)
            for (uint32_t arc = g->first[queue[i]]; arc < g->first[queue[i] + 1]; arc++)
                if (g->residual[arc] > 0 && back[g->head[arc]] == UNSEEN)
                    back[queue[queued++] = g->head[arc]] = g->reverse[arc];
        for (uint32_t i = 0; i < queued; i++) paths += augment(g, back, queue[i]);
        call->count(call, "paths", paths);
    }
    free(queue);
    return paths > 0 ? KDENSEST_CANCELLED : KDENSEST_SOLVED;
}

const kdensest_backend *kdensest_c_backend(void) {
    static const kdensest_backend backend = {
        .abi = KDENSEST_C_ABI, .size = sizeof backend, .name = "forests", .solve = solve};
    return &backend;
}
