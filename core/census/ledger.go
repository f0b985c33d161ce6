package census

import (
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/memory"
)

// ledger holds a sum for each class, modulo 2^64, in open-addressing tables: several for each
// level (number of joined pairs), so that workers seldom wait and growth comes in small steps.
type ledger struct {
	tables    []table
	shardBits uint
	budget    *budget
	garbage   atomic.Int64
}

type table struct {
	sync.Mutex
	slots []account
	used  int
}

type account struct {
	code canon.Code // never zero
	sum  uint64
}

const (
	accountBytes = 24
	// Go's collector would let outgrown tables pile up to the size of the live ones.
	garbageBytes = 256 << 20
)

func newLedger(h *host, budget *budget) *ledger {
	l := &ledger{budget: budget}
	if h.k > 5 || h.colored && len(h.neighbor) > 1<<9 && h.k > 3 {
		l.shardBits = 6
	} else if h.k == 5 {
		l.shardBits = 2
	}
	l.tables = make([]table, (canon.NumPairs(h.k)+1)<<l.shardBits)
	return l
}

func (l *ledger) level(joined int) []table {
	return l.tables[joined<<l.shardBits : (joined+1)<<l.shardBits]
}

func hash(hi, lo uint64) uint64 {
	high, low := bits.Mul64(lo^0x9e3779b97f4a7c15, hi^0xd1b54a32d192ed03)
	return (high ^ low) * 0xbf58476d1ce4e5b9
}

// home returns where the search for a code starts. It leaves the top bits to choose the table.
func (t *table) home(code canon.Code) int {
	return int(hash(code.Hi, code.Lo) >> 24 & (1<<32 - 1) * uint64(len(t.slots)) >> 32)
}

func (t *table) add(entry account) {
	for at := t.home(entry.code); ; at++ {
		if at == len(t.slots) {
			at = 0
		}
		switch slot := &t.slots[at]; slot.code {
		case entry.code:
			slot.sum += entry.sum
			return
		case canon.Code{}:
			*slot = entry
			t.used++
			return
		}
	}
}

func (l *ledger) deposit(t *table, entries []account) error {
	t.Lock()
	defer t.Unlock()
	if needed := t.used + len(entries); needed > len(t.slots)/4*3 {
		old, size := t.slots, needed*9/4+16
		if err := l.budget.take(int64(size-len(old)) * accountBytes); err != nil {
			return err
		}
		t.slots, t.used = memory.Make[account](size), 0
		for _, entry := range old {
			if entry.code != (canon.Code{}) {
				t.add(entry)
			}
		}
		l.discard(len(old))
	}
	// Reading every home slot first lets their cache misses overlap.
	var warm uint64
	for _, entry := range entries {
		warm += t.slots[t.home(entry.code)].sum
	}
	runtime.KeepAlive(warm)
	for _, entry := range entries {
		t.add(entry)
	}
	return nil
}

// discard notes that so many accounts have become garbage.
func (l *ledger) discard(accounts int) {
	if l.garbage.Add(int64(accounts)*accountBytes) > garbageBytes {
		l.garbage.Store(0)
		runtime.GC()
	}
}

// teller is one worker's way to the ledger: it finds each graph's class, and deposits in batches.
type teller struct {
	ledger  *ledger
	coder   canon.Coder
	batches [][]account // for each table
	err     error
}

const batchSize = 64

func (l *ledger) newTeller(h *host) *teller {
	return &teller{ledger: l, coder: h.newCoder(h.k), batches: make([][]account, len(l.tables))}
}

// credit adds to the sum of g's class.
func (t *teller) credit(g *canon.Graph, sum uint64) {
	t.creditClass(t.coder.Encode(g), g.Shape.Joined(), sum)
}

func (t *teller) creditClass(code canon.Code, joined int, sum uint64) {
	shardBits := t.ledger.shardBits
	index := joined<<shardBits | int(hash(code.Hi, code.Lo)>>56>>(8-shardBits))
	t.batches[index] = append(t.batches[index], account{code, sum})
	if len(t.batches[index]) == batchSize {
		t.send(index)
	}
}

func (t *teller) send(index int) {
	if t.err == nil {
		t.err = t.ledger.deposit(&t.ledger.tables[index], t.batches[index])
	}
	t.batches[index] = t.batches[index][:0]
}

// flush deposits what is left, and returns the first error since the teller was made.
func (t *teller) flush() error {
	for index, batch := range t.batches {
		if len(batch) > 0 {
			t.send(index)
		}
	}
	return t.err
}
