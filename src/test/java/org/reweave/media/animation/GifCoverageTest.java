package org.reweave.media.animation;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Mask;

class GifCoverageTest {
    /** The pictures are large enough to fill the table of codes. */
    @ParameterizedTest
    @CsvSource({"2, false", "16, true", "256, false", "256, true"})
    void shouldFindThePaintedPixelsOfAnotherEncodersImage(int colours, boolean interlaced) throws IOException {
        byte[] levels = new byte[colours];
        Random random = new Random(colours);
        random.nextBytes(levels);
        BufferedImage image = new BufferedImage(
                301, 203, BufferedImage.TYPE_BYTE_INDEXED, new IndexColorModel(8, colours, levels, levels, levels, 0));
        Mask painted = new Mask(image.getWidth(), image.getHeight());
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                int index = x < y ? 0 : random.nextInt(colours);
                image.getRaster().setSample(x, y, 0, index);
                painted.set(x, y, index != 0);
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setProgressiveMode(interlaced ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        }

        Mask found = new GifCoverage(new ByteArrayInputStream(file.toByteArray()), painted.bounds()).next();

        assertThat(found.sameAs(painted)).isTrue();
    }
}
