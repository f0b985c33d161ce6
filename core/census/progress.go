package census

import (
	"context"
	"sync"

	"github.com/motifex/motifex/core"
)

// stage reports one part of a job as fractions of a fixed share, because the amount of work in
// later parts is not known while the earlier ones run.
type stage struct {
	progress *core.Progress
	share    float64
	mutex    sync.Mutex
	done     float64
}

const unitsPerShare = 1 << 20

func newStage(ctx context.Context, share float64) *stage {
	s := &stage{progress: core.ProgressOf(ctx), share: share * unitsPerShare}
	s.progress.Expect(int64(s.share))
	return s
}

func (s *stage) advance(fraction float64) {
	if s.progress == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	before := int64(s.done * s.share)
	s.done = min(1, s.done+fraction)
	s.progress.Advance(int64(s.done*s.share) - before)
}

func (s *stage) finish() { s.advance(1) }
