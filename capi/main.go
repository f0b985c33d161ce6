// Command capi is the motifex core as a C shared library; include/motifex.h documents it.
// Build it with -buildmode=c-shared. It converts arguments and holds no logic.
package main

func main() {}
