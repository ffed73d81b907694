package org.reweave.mask.detect;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.mask.Moments;

/**
 * Liao and others, "Real-time Scene Text Detection with Differentiable Binarization" (2020). The network marks the core
 * of each line, which is then widened by the paper's rule.
 */
final class DbNet implements TextDetector {
    /** The probability above which a pixel is in the core of a line. */
    private static final float THRESHOLD = 0.3f;

    /** A core is widened by this times its area over its perimeter. */
    private static final double UNCLIP = 1.5;

    /** Smaller cores, in the network's pixels, are noise. */
    private static final int LEAST_AREA = 16;

    /** In pixels: small, so that a wrong model is refused at once. */
    private static final int TRIAL_SIDE = 64;

    private final OrtEnvironment environment;
    private final OrtSession session;

    /** A detection cannot be interrupted, and closing the session under one would crash the process. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    /** Tries the model on a small picture. Throws {@link LinkageError} if the runtime cannot load. */
    static TextDetector load(byte[] model, String name) {
        DbNet net = null;
        try {
            net = new DbNet(model);
            net.run(new DetectorInput(Rect.EMPTY, TRIAL_SIDE, TRIAL_SIDE, new float[3 * TRIAL_SIDE * TRIAL_SIDE]));
            return net;
        } catch (OrtException | NoSuchElementException e) {
            Optional.ofNullable(net).ifPresent(DbNet::close);
            throw new BadInputException("the text model " + name + " is not a DBNet in ONNX form", e);
        }
    }

    private DbNet(byte[] model) throws OrtException {
        environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
        environment.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            // One thread gives the same result on every run. Memory patterns would be kept for each size of picture.
            options.setIntraOpNumThreads(1);
            options.setMemoryPatternOptimization(false);
            options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            session = environment.createSession(model, options);
        }
    }

    @Override
    public List<TextLine> detect(DetectorInput input) {
        FloatPlane probability;
        inUse.readLock().lock();
        try {
            probability = run(input);
        } catch (OrtException e) {
            throw new RunFailedException("the text detector failed: " + e.getMessage(), e);
        } finally {
            inUse.readLock().unlock();
        }
        return Blob.allIn(new Mask().above(probability, THRESHOLD)).stream()
                .filter(core -> core.area() >= LEAST_AREA)
                .map(core -> lineOf(core, probability, input))
                .toList();
    }

    /** The probability of text at each pixel. */
    private FloatPlane run(DetectorInput input) throws OrtException {
        long[] shape = {1, 3, input.height(), input.width()};
        try (OnnxTensor picture = OnnxTensor.createTensor(environment, FloatBuffer.wrap(input.planes()), shape);
                OrtSession.Result result =
                        session.run(Map.of(session.getInputNames().iterator().next(), picture))) {
            FloatPlane probability = new FloatPlane(input.width(), input.height());
            FloatBuffer values = result.get(0) instanceof OnnxTensor map ? map.getFloatBuffer() : null;
            if (values == null || values.remaining() != probability.size()) {
                throw new OrtException("it does not give one probability for each pixel");
            }
            values.get(probability.data());
            return probability;
        }
    }

    private static TextLine lineOf(Blob core, FloatPlane probability, DetectorInput input) {
        Rect extent = core.extent();

        double area = core.area();
        double scaleX = (double) input.area().width() / input.width();
        double scaleY = (double) input.area().height() / input.height();
        Moments places = new Moments();
        double[] probabilities = {0};
        core.forEachPixel((x, y) -> {
            places.add(x * scaleX, y * scaleY);
            probabilities[0] += probability.get(x, y);
        });
        double angle = Math.abs(
                Math.toDegrees(Math.atan2(2 * places.covariance(), places.varianceX() - places.varianceY()) / 2));
        double length = Math.hypot(extent.width(), extent.height());
        double margin = UNCLIP * area / (2 * (length + area / length)) + 1;
        Rect box = Rect.between(
                (int) Math.floor((extent.x() - margin) * scaleX),
                (int) Math.floor((extent.y() - margin) * scaleY),
                (int) Math.ceil((extent.right() + margin) * scaleX),
                (int) Math.ceil((extent.bottom() + margin) * scaleY));
        Rect inFrame = box.shift(input.area().x(), input.area().y()).intersect(input.area());
        return new TextLine(inFrame, (float) (probabilities[0] / area), (float) Math.min(angle, 90 - angle));
    }

    @Override
    public void close() {
        inUse.writeLock().lock();
        try {
            session.close();
        } catch (OrtException e) {
            throw new RunFailedException("the text detector failed: " + e.getMessage(), e);
        } finally {
            inUse.writeLock().unlock();
        }
    }
}
