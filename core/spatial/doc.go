// Package spatial finds where neurons could connect, from the positions of their synaptic sites.
package spatial
