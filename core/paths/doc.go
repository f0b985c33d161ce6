// Package paths answers what can be reached from where: connected components, and the average
// length of the shortest paths.
package paths
