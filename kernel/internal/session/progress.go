package session

import (
	"crypto/rand"
	"fmt"
	"time"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/kernel/internal/jupyter"
)

const (
	progressDelay    = 500 * time.Millisecond // quicker cells show no bar
	progressInterval = 100 * time.Millisecond
)

// showProgress displays a bar while core has work outstanding, until stop removes it.
func showProgress(progress *core.Progress, publish jupyter.Publisher) (stop func()) {
	stopping, stopped := make(chan struct{}), make(chan struct{})
	id, kind := rand.Text(), "display_data"
	display := func(text, markup string) {
		publish(kind, jupyter.Object{
			"data":     jupyter.Object{"text/plain": text, "text/html": markup},
			"metadata": jupyter.Object{}, "transient": jupyter.Object{"display_id": id},
		})
		kind = "update_display_data"
	}
	go func() {
		defer close(stopped)
		start, ticker := time.Now(), time.NewTicker(progressInterval)
		defer ticker.Stop()
		var earlier int64 // the work of calls that have finished
		for {
			select {
			case <-stopping:
				if kind != "display_data" {
					display("", "")
				}
				return
			case <-ticker.C:
			}
			done, total := progress.Read()
			if done >= total {
				earlier = total
			} else if elapsed := time.Since(start); elapsed >= progressDelay {
				percent := 100 * float64(max(0, done-earlier)) / float64(total-earlier)
				text := fmt.Sprintf("%.0f%% after %s", percent, elapsed.Round(time.Second))
				display(text, fmt.Sprintf(`<progress max="100" value="%.1f"></progress> %s`, percent, text))
			}
		}
	}()
	return func() {
		close(stopping)
		<-stopped
	}
}
