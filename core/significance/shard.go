package significance

import (
	"context"
	"encoding/binary"
	"hash/crc32"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/null"
)

// ShardVersion changes whenever the bytes of a given shard do.
const ShardVersion = 1

// A shard is this header, each sample's record after its length, and a checksum.
type shardHeader struct {
	identity
	Shard       int64
	Diagnostics null.Diagnostics
}

type identity struct {
	Version, Seed, Samples, Nodes, Edges uint64
}

func (j *Job) identity() identity {
	return identity{ShardVersion, j.run.Seed, uint64(j.run.Samples), uint64(j.real.NumNodes()), uint64(j.real.NumEdges())}
}

// Shard computes one shard, on one thread, and returns it as bytes for Add. It leaves the job as
// it was, and several may run at once.
func (j *Job) Shard(ctx context.Context, shard int) ([]byte, error) {
	core.ProgressOf(ctx).Expect(int64(max(0, j.samplesIn(shard))))
	data := make([]byte, binary.Size(shardHeader{}))
	diagnostics, err := j.run.VisitChain(ctx, shard, func(ctx context.Context, _ int, sample *graph.Graph) error {
		m, err := j.measure(ctx, sample)
		if err != nil {
			return err
		}
		record := encode(m)
		data = append(binary.AppendUvarint(data, uint64(len(record))), record...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if _, err := binary.Encode(data, binary.LittleEndian, shardHeader{j.identity(), int64(shard), diagnostics}); err != nil {
		return nil, err
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

// Add takes a shard that a job with the same graph, statistic and run has computed; one that is
// already there is ignored. It refuses damaged bytes, and another version, seed, number of samples
// or size of graph. That the rest is the same is the caller's to ensure.
func (j *Job) Add(data []byte) error {
	damaged := core.Errorf(core.ErrInput, "the shard is damaged; compute it again")
	end := len(data) - crc32.Size
	if end < 0 || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return damaged
	}
	var header shardHeader
	size, err := binary.Decode(data[:end], binary.LittleEndian, &header)
	if err != nil {
		return damaged
	}
	if header.identity != j.identity() || uint64(header.Shard) >= uint64(j.run.Chains()) {
		return core.Errorf(core.ErrInput, "the shard belongs to another job (%+v, not %+v); compute it again", header.identity, j.identity())
	}
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.done == nil {
		return errFinished
	}
	shard, rest := int(header.Shard), data[size:end]
	if j.done[shard] {
		return nil
	}
	for i := range j.samplesIn(shard) {
		length, width := binary.Uvarint(rest)
		if width <= 0 || length > uint64(len(rest)-width) {
			return damaged
		}
		if err := j.store.put(shard*j.run.ChainLength()+i, rest[width:][:length]); err != nil {
			return err
		}
		rest = rest[width:][length:]
	}
	j.done[shard] = true
	j.diagnostics.Add(header.Diagnostics)
	return nil
}
