package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlobTest {
    @Test
    void shouldPartAMaskIntoBlobsThatAreConnectedAndDoNotTouch() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Mask mask = new Mask(random.nextInt(1, 24), random.nextInt(1, 24));
            IntStream.range(0, mask.size()).forEach(i -> mask.data()[i] = (byte) (random.nextInt(3) == 0 ? 1 : 0));
            List<Blob> blobs = Blob.allIn(mask);
            assertThat(blobs.stream().mapToInt(Blob::area).sum()).isEqualTo(mask.count());
            for (Blob blob : blobs) {
                Mask flooded =
                        new Mask(mask.width(), mask.height()).add(blob.runs().get(0));
                for (int step = 0; step < blob.area(); step++) {
                    flooded = Morphology.growSquare(flooded, 1).retain(mask);
                }
                assertThat(flooded.count()).isEqualTo(blob.area());
                assertThat(flooded.extent()).isEqualTo(blob.extent());
            }
        }
    }
}
