/**
 * Says what each hot kernel computes, as one interface each, and lets steps run on a device.
 *
 * <p>{@link Kernels} is the table of them for one device. {@link Pyramid}, {@link PatchFlow}, {@link Warp}, {@link
 * Blur} and {@link HarmonicFill} serve optical flow and the fill; {@link PatchScan} and {@link CoefficientIndex} serve
 * exemplar search; {@link Splat} and {@link SteeredFilter} serve sparse video. The packages below this one implement
 * them.
 *
 * <p>A step that also has shaders gives both its forms to the {@link ComputeDevice}, and keeps its data in {@link
 * Resident}s and {@link ResidentFrame}s. Those move only when the other side asks. A {@link Launcher} queues a {@link
 * Shader}'s functions on a {@link Driver}; {@link Scratch} is memory that only shaders see, and {@link BorrowedArrays}
 * are the host's for one step.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute;

import org.jspecify.annotations.NullMarked;
