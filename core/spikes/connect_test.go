package spikes

import "testing"

func BenchmarkConnect(b *testing.B) {
	for name, trains := range map[string]Trains{
		"short trials":   randomTrains(741, 75, 250, 180, 1),
		"long recording": randomTrains(700, 1, 200_000, 3200, 1),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Connect(b.Context(), trains, Options{MaxLag: 100, Jitter: ExactJitter, Window: 25}, Detection{12, 4}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
