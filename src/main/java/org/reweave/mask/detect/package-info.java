/**
 * Detects lines of text in one picture, with a neural network that ONNX Runtime runs.
 *
 * <p>{@code TextDetectors} loads a {@code TextDetector}, of which {@code DbNet} is the only one. It turns a
 * {@code DetectorInput} into a {@code TextLine} for each line.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.detect;

import org.jspecify.annotations.NullMarked;
