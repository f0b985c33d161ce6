// Package motif names the classes of small directed graphs.
//
// A class holds the graphs of k nodes (2 to 7) that differ only in the order of their nodes. A
// Code identifies it; Decode gives its representative, whose nodes are the motif's roles, sorted
// from senders to receivers. Codes, roles and names are the same in every release.
package motif
