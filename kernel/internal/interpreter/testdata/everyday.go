// Everyday Go, whose output must be the same compiled and as a cell.
package main

import (
	"errors"
	"fmt"
	"math"
	"sort"
	"strings"
	"sync"
)

type cell struct {
	name   string
	degree int
}

type shape interface{ area() float64 }

type square struct{ side float64 }

func (s square) area() float64 { return s.side * s.side }

type counter struct{ n int }

func (c *counter) add(k int) { c.n += k }

type fault struct{ code int }

func (f fault) Error() string { return fmt.Sprint("fault ", f.code) }

func divide(a, b int) (quotient int, err error) {
	defer func() {
		if recover() != nil {
			err = fault{b}
		}
	}()
	return a / b, nil
}

func sum(values ...float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func fibonacci(n int) int {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

func assignments() {
	a, b := 3, cell{"b", 1}
	c, d := []int{1}, map[string]int{"x": 1}
	e, f := fibonacci(5), fibonacci(6)
	fmt.Println(a, b, c, d, e, f)
	e, f = f, e+f
	fmt.Println(e, f)
	e, f = fibonacci(f), fibonacci(e)
	fmt.Println(e, f)
	a, b = 4, cell{"c", a}
	fmt.Println(a, b)
	var g, h = 1.5, len(c)
	i, j := h+1, float64(h)
	fmt.Println(g, h, i, j)
	row := []int{1, 2, 3}
	row[0], row[2] = row[2], row[0]
	x, y := row[0], -row[1]
	fmt.Println(row, x, y)
	x, y = len(row), x
	fmt.Println(x, y)
}

func loops() {
	var rows [][]int
	var cells []*cell
	for i := 0; i < 3; i++ {
		var total int
		row := make([]int, 2)
		total += i
		row[0] = total
		rows = append(rows, row)
		c := cell{"c", i}
		cells = append(cells, &c)
	}
	fmt.Println(rows, *cells[0], *cells[2])
outer:
	for i := range rows {
		for _, r := range "aé" {
			switch {
			case i == 0:
				continue outer
			case i == 2:
				break outer
			}
			fmt.Println(i, string(r))
		}
	}
	counts := map[string]int{}
	for _, word := range strings.Fields("a b a") {
		if n, seen := counts[word]; seen {
			fmt.Println(word, n)
		}
		counts[word]++
	}
	fmt.Println(counts)
}

func deferred() {
	for i := 0; i < 2; i++ {
		defer fmt.Println("deferred", i)
	}
}

func channels() {
	squares := make(chan int)
	var wg sync.WaitGroup
	for i := 1; i <= 3; i++ {
		wg.Add(1)
		go func() {
			defer wg.Done()
			squares <- i * i
		}()
	}
	go func() {
		wg.Wait()
		close(squares)
	}()
	total := 0
	for s := range squares {
		total += s
	}
	fmt.Println(total)
}

func main() {
	assignments()
	loops()
	deferred()
	channels()
	cells := []cell{{"a", 2}, {"b", 5}}
	sort.Slice(cells, func(i, j int) bool { return cells[i].degree > cells[j].degree })
	fmt.Println(cells, sum(1, 2), sum([]float64{3, 4}...), math.Sqrt(2), 7/2, 7/2.0, -7%3, 1<<3)
	for _, s := range []shape{square{2}} {
		if q, ok := s.(square); ok {
			fmt.Println(s.area(), q.side)
		}
	}
	var c counter
	c.add(2)
	add := c.add
	add(3)
	fmt.Println(c.n)
	fmt.Println(divide(7, 2))
	_, err := divide(1, 0)
	fmt.Println(err, errors.Unwrap(fmt.Errorf("wrapped: %w", err)))
}
