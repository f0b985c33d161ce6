// Package partition compares two divisions of the same nodes into groups.
//
// A partition is a slice with one label for each node. Only which nodes share a label matters.
package partition
