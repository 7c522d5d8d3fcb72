/* A max-flow backend for kdensest, in C or C++. It needs this file and nothing to link with.
 *
 * Define kdensest_c_backend, and build a shared library:
 *
 *     cc -O2 -shared -fPIC -Icore/include plugin.c -o libplugin.so
 *     kdensest check ./libplugin.so
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */
#ifndef KDENSEST_H
#define KDENSEST_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The version of these types. Those of one version never change. */
#define KDENSEST_C_ABI 1

/* What `solve` returns. Any other number is a failure too. */
enum {
    KDENSEST_SOLVED = 0,    /* the host now checks the answer */
    KDENSEST_CANCELLED = 1, /* only after `cancelled` has said so */
    KDENSEST_REFUSED = 2,   /* it does not take this network or these options */
    KDENSEST_FAILED = 3
};

/* A residual network with no source or sink, but a surplus or a deficit on each node. The arrays
 * are the host's, and are lent for one call. One of length 0 must not be read.
 *
 * Arcs come in opposite pairs between two different nodes, and pairs may be parallel. There are
 * fewer than UINT32_MAX nodes and arcs. Under any flow within the capacities, the sum of all
 * residual capacities, the total surplus and the total deficit each fit an int64_t. */
typedef struct kdensest_network {
    size_t node_count;
    size_t arc_count;
    const uint32_t *first;   /* the arcs out of node v are first[v] to first[v + 1] - 1 */
    const uint32_t *head;    /* the node that each arc points to */
    const uint32_t *reverse; /* the opposite of each arc */
    int64_t *residual;       /* how much more each arc can carry */
    int64_t *excess;         /* each node's surplus (positive) or deficit (negative) */
} kdensest_network;

/* The line to the host. Until `solve` returns, any thread may use it. The host copies the strings
 * that it is given. */
typedef struct kdensest_call kdensest_call;
struct kdensest_call {
    void *host;
    /* Nonzero if the backend should stop. Ask every few milliseconds of work. */
    int (*cancelled)(const kdensest_call *call);
    /* The value of an option, which lasts until `solve` returns, or NULL if it was not given. */
    const char *(*option)(const kdensest_call *call, const char *name);
    /* Adds to a counter. This is a search by name: keep it out of inner loops. */
    void (*count)(const kdensest_call *call, const char *name, uint64_t value);
    /* Gives the reason for KDENSEST_REFUSED or KDENSEST_FAILED. */
    void (*explain)(const kdensest_call *call, const char *reason);
};

/* Only `abi`, `size`, `name` and `solve` are required. Any other field may be 0. Text is UTF-8. */
typedef struct kdensest_backend {
    uint32_t abi;            /* KDENSEST_C_ABI */
    uint32_t size;           /* sizeof(kdensest_backend) */
    const char *name;        /* by which users choose it */
    const char *version;     /* its own, for display */
    const char *description; /* one line about the algorithm */
    uint64_t max_nodes;      /* the host refuses a network past these three; 0 is no limit */
    uint64_t max_arcs;       /* both arcs of a pair count */
    int64_t max_capacity;    /* all capacities, plus the total surplus or deficit */
    const char *advice;      /* what to tell a user whose network is refused so */
    /* Why the backend cannot run here, or NULL if it can. It is asked once for each load. */
    const char *(*unavailable)(void);
    /* Moves excess along arcs until no surplus can reach a deficit. Surplus may stay where it got
     * stuck, and an excess may change sign. Several threads may call this at once, each with its own
     * network. No exception or longjmp may leave it. */
    int (*solve)(const kdensest_network *network, const kdensest_call *call);
} kdensest_backend;

/* Every plugin defines this. The table and its strings must last as long as the process. */
#ifdef _WIN32
__declspec(dllexport)
#else
__attribute__((visibility("default")))
#endif
const kdensest_backend *kdensest_c_backend(void);

/* Moves `amount` of excess along `arc`, which must have that much residual capacity. */
static inline void kdensest_push(const kdensest_network *network, uint32_t arc, int64_t amount) {
    uint32_t back = network->reverse[arc];
    network->residual[arc] -= amount;
    network->residual[back] += amount;
    network->excess[network->head[back]] -= amount;
    network->excess[network->head[arc]] += amount;
}

#ifdef __cplusplus
}
#endif

#endif
