/**
 * Finds the machine's devices, and opens the table of kernels for one.
 *
 * <p>{@link Devices} chooses; {@link VectorModule} finds the Vector API; {@link FailoverKernels} moves to the CPU when
 * a GPU fails.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute.device;

import org.jspecify.annotations.NullMarked;
