package org.reweave.image;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Three planes of one size: luma from 0 to 255, and two colour differences around 0. It is free of any frame's format.
 */
public record YccImage(FloatPlane[] channels) {
    public static final int CHANNELS = 3;

    /** All zero. */
    public YccImage(int width, int height) {
        this(Stream.generate(() -> new FloatPlane(width, height))
                .limit(CHANNELS)
                .toArray(FloatPlane[]::new));
    }

    /** The mean of images of one size. */
    public static YccImage meanOf(List<YccImage> images) {
        YccImage mean = new YccImage(images.get(0).width(), images.get(0).height());
        float share = 1f / images.size();
        for (YccImage image : images) {
            for (int c = 0; c < CHANNELS; c++) {
                float[] sums = mean.data(c);
                float[] values = image.data(c);
                for (int i = 0, end = mean.size(); i < end; i++) {
                    sums[i] += share * values[i];
                }
            }
        }
        return mean;
    }

    public FloatPlane luma() {
        return channels[0];
    }

    public float[] data(int channel) {
        return channels[channel].data();
    }

    public int width() {
        return luma().width();
    }

    public int height() {
        return luma().height();
    }

    public int size() {
        return luma().size();
    }

    public Rect bounds() {
        return Rect.ofSize(width(), height());
    }

    /** The Euclidean distance between this image and another at a pixel. */
    public float distance(YccImage other, int pixel) {
        float sum = 0;
        for (int c = 0; c < CHANNELS; c++) {
            float difference = data(c)[pixel] - other.data(c)[pixel];
            sum += difference * difference;
        }
        return (float) Math.sqrt(sum);
    }

    /** Each pixel's Euclidean distance from a colour. */
    public FloatPlane distanceFrom(float[] colour) {
        FloatPlane distance = new FloatPlane(width(), height());
        for (int i = 0; i < size(); i++) {
            float luma = data(0)[i] - colour[0];
            float blue = data(1)[i] - colour[1];
            float red = data(2)[i] - colour[2];
            distance.data()[i] = (float) Math.sqrt(luma * luma + blue * blue + red * red);
        }
        return distance;
    }

    public YccImage crop(Rect part) {
        return map(channel -> new FloatPlane().crop(channel, part));
    }

    public YccImage copy() {
        return crop(bounds());
    }

    public YccImage map(UnaryOperator<FloatPlane> each) {
        return new YccImage(Stream.of(channels).map(each).toArray(FloatPlane[]::new));
    }
}
