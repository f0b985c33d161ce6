package census

import (
	"sync"
	"sync/atomic"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/memory"
)

// budget stops a job that outgrows its memory before the system kills the process.
type budget struct {
	stated    int64 // 0 asks the system
	available func() int64
	used      atomic.Int64
}

// smallJob is memory that is taken for granted, since asking the system costs more than a small census.
const smallJob = 64 << 20

const alternatives = "sample the census, count within regions, or use fewer colours, a higher threshold or a smaller k"

func newBudget(stated int64) *budget {
	return &budget{stated: stated, available: sync.OnceValue(memory.Available)}
}

func (b *budget) limit() int64 {
	if b.stated > 0 {
		return b.stated
	}
	return b.available()
}

func (b *budget) fits(bytes float64) bool {
	return b.stated == 0 && bytes < smallJob || bytes <= float64(b.limit())
}

func (b *budget) take(bytes int64) error {
	if used := b.used.Add(bytes); !b.fits(float64(used) * slack) {
		return core.Errorf(core.ErrLimit, "the census has outgrown the %s of memory that it may use; %s",
			memory.Format(float64(b.limit())), alternatives)
	}
	return nil
}

// slack allows for the copies of the result that follow the counting.
const slack = 1.4
