package pool

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/motifex/motifex/core"
)

func TestEachTaskRunsOnceAndIsCounted(t *testing.T) {
	var progress core.Progress
	runs := make([]int, 1000)
	err := Tracked(core.WithProgress(t.Context(), &progress), len(runs), func(_, task int) error {
		runs[task]++
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for task, n := range runs {
		if n != 1 {
			t.Fatalf("task %d ran %d times", task, n)
		}
	}
	if done, total := progress.Read(); done != 1000 || total != 1000 {
		t.Errorf("progress is %d of %d", done, total)
	}
}

func TestPanicBecomesError(t *testing.T) {
	err := For(t.Context(), 100, func(_, _ int) error { panic("boom") })
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}

func TestCancellationStopsTheTasks(t *testing.T) {
	ctx, cancel := context.WithCancel(core.WithThreads(t.Context(), 1))
	ran := 0
	err := For(ctx, 100, func(_, _ int) error {
		ran++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("ran %d tasks and returned %v", ran, err)
	}
}
