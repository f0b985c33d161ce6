// Command capi is the motifex core as a C shared library; include/motifex.h documents it.
// Build it with -buildmode=c-shared. It converts arguments and holds no logic.
package main

import "runtime"

// heapFloor is never touched, so it takes no memory. It makes the collector wait for this much
// garbage: otherwise the null samples of a small graph would start it every few milliseconds.
var heapFloor = make([]byte, 16<<20)

// cores is how many threads a task may use. The scheduler gets one slot more, for calls that poll
// progress: each would otherwise take a worker's slot, and leave a core idle for some 15 ms.
var cores = runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 1)

func main() { runtime.KeepAlive(heapFloor) }
