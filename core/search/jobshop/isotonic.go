package jobshop

// A projector removes the overlaps from a sequence of operations while moving them as little as it can, by least squares
// weighted by length. The idle time before each operation must not decrease along the sequence, so this is an isotonic
// regression, which it solves by pooling adjacent violators.
type projector struct {
	lengths []float64 // by operation
	horizon float64   // every sequence must fit between zero and this time
	blocks  []block   // scratch space
}

// A block is consecutive operations with no gap between them.
type block struct {
	length       float64
	weightedIdle float64 // the sum of each operation's length times the idle time that it wants before it
	end          int     // the index in the sequence just past its last operation
}

// project sets the result for each operation of a sequence to the nearest midpoint that leaves no overlaps.
// The wanted midpoints and the result are indexed by operation.
func (p *projector) project(sequence []int32, wanted, result []float64) {
	blocks := p.blocks[:0]
	var busy float64 // the total length of the operations so far
	for i, op := range sequence {
		length := p.lengths[op]
		b := block{length: length, weightedIdle: length * (wanted[op] - busy - length/2), end: i + 1}
		// A block that wants no more idle time before it than the previous block would overlap that one, so the two merge.
		for len(blocks) > 0 {
			previous := blocks[len(blocks)-1]
			if previous.weightedIdle*b.length < b.weightedIdle*previous.length { // This compares the means without dividing.
				break
			}
			b.length += previous.length
			b.weightedIdle += previous.weightedIdle
			blocks = blocks[:len(blocks)-1]
		}
		blocks = append(blocks, b)
		busy += length
	}
	// Each block gets its mean wanted idle time, within what the horizon allows.
	maxIdle := p.horizon - busy
	busy = 0
	first := 0
	for _, b := range blocks {
		idle := max(0, min(maxIdle, b.weightedIdle/b.length))
		for _, op := range sequence[first:b.end] {
			result[op] = idle + busy + p.lengths[op]/2
			busy += p.lengths[op]
		}
		first = b.end
	}
	p.blocks = blocks
}

func (p *projector) totalLength(sequence []int32) (sum float64) {
	for _, op := range sequence {
		sum += p.lengths[op]
	}
	return sum
}
