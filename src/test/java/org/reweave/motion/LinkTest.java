package org.reweave.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.reweave.compute.PatchFlow;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

class LinkTest {
    private static final Rect WINDOW = new Rect(40, 20, 160, 120);
    private static final Camera MOTION = new Camera(6, 0.02f, -0.01f, -4, 0.01f, 0.02f);

    private static Link link(float gain) {
        FloatPlane[] fields = FloatPlane.several(LinkWindow.OFFSET + 1);
        for (FloatPlane field : fields) {
            field.reshape(PatchFlow.nodes(WINDOW.width()), PatchFlow.nodes(WINDOW.height()))
                    .fill(5);
        }
        for (int node = 0; node < fields[0].size(); node++) {
            float x = WINDOW.x() + FlowField.centre(node % fields[0].width());
            float y = WINDOW.y() + FlowField.centre(node / fields[0].width());
            fields[LinkWindow.U].data()[node] = MOTION.uAt(x, y);
            fields[LinkWindow.V].data()[node] = MOTION.vAt(x, y);
        }
        Link link = new Link();
        link.addWindow().set(WINDOW.grow(-16), WINDOW, 0, fields, gain, new float[1]);
        return link;
    }

    @Test
    void shouldLeadBackToTheSamePlaceAndLight() {
        Link back = new Link();
        assertThat(back.invert(link(1.2f))).isTrue();
        Random random = new Random(1);
        float[] step = new float[LinkWindow.OFFSET + 1];
        for (int trial = 0; trial < 50; trial++) {
            float x = random.nextFloat(60, 180);
            float y = random.nextFloat(40, 120);
            LinkWindow window = back.windowAt(x, y);
            window.read(x + MOTION.uAt(x, y), y + MOTION.vAt(x, y), step);
            assertThat(step[LinkWindow.U]).isCloseTo(-MOTION.uAt(x, y), within(0.02f));
            assertThat(step[LinkWindow.V]).isCloseTo(-MOTION.vAt(x, y), within(0.02f));
            assertThat(window.gain() * (1.2f * 100 + 5) + step[LinkWindow.OFFSET])
                    .isCloseTo(100, within(0.01f));
        }
    }

    @Test
    void shouldNotTurnAFadeRound() {
        Link back = new Link();
        assertThat(back.invert(link(3))).isFalse();
        assertThat(back.isBroken()).isTrue();
    }
}
