package org.reweave.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reweave.mask.Stroke;

class PackedMaskTest {
    private static Mask scattered(Random random) {
        Mask mask = new Mask(300, 40);
        for (int k = random.nextInt(12); k > 0; k--) {
            mask.add(new Rect(
                    random.nextInt(320) - 20, random.nextInt(44) - 4, 1 + random.nextInt(200), 1 + random.nextInt(9)));
        }
        return mask;
    }

    @Test
    void shouldActAsThePlainMaskDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Mask one = scattered(random);
            Mask other = scattered(random);
            PackedMask packed = PackedMask.of(one);

            assertThat(PackedMask.unpack(packed.extent(), packed.bytes())
                            .in(one.bounds())
                            .sameAs(one))
                    .isTrue();
            assertThat(packed.count()).isEqualTo(one.count());
            assertThat(packed.union(PackedMask.of(other)))
                    .isEqualTo(PackedMask.of(one.copy().add(other)));
            assertThat(packed.without(PackedMask.of(other)))
                    .isEqualTo(PackedMask.of(one.copy().remove(other)));
            assertThat(packed.sharedWith(PackedMask.of(other)))
                    .isEqualTo(one.copy().retain(other).count());
        }
    }

    @Test
    void shouldRefuseBytesThatAreDamagedOrBelongToALargerMask() {
        PackedMask mask = PackedMask.of(new Rect(5, 5, 200, 30));
        byte[] flipped = mask.bytes();
        flipped[flipped.length / 2] ^= 4;

        assertThatThrownBy(() -> PackedMask.unpack(mask.extent(), flipped))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> PackedMask.unpack(new Rect(5, 5, 200, 29), mask.bytes()))
                .hasMessageContaining("overruns");
        assertThatThrownBy(() -> PackedMask.unpack(new Rect(0, 0, 1 << 20, 1 << 20), mask.bytes()))
                .hasMessageContaining("too large");
    }

    @Test
    void shouldPaintAStrokeWithoutGapsAndOnlyInThePicture() {
        Rect picture = Rect.ofSize(100, 60);
        List<Stroke.Point> path = List.of(new Stroke.Point(-30, 30), new Stroke.Point(60, 30));

        PackedMask pixels = Stroke.along(Stroke.Kind.PAINT, path, 10, picture).pixels();

        assertThat(pixels.extent()).isEqualTo(Rect.between(0, 20, 70, 40));
        assertThat(pixels.in(Rect.between(0, 20, 60, 40)).isFull()).isTrue();
        assertThat(pixels.count()).isCloseTo(60 * 20 + 157, within(8));
    }
}
