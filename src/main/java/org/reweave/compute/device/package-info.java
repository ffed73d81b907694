/**
 * Finds the machine's devices, and opens the table of kernels for one.
 *
 * <p>{@link Devices} chooses; {@link VectorModule} finds the Vector API; {@link DeviceKernels} puts a device
 * beside the CPU, and {@link Failover} moves to the CPU when it fails.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute.device;

import org.jspecify.annotations.NullMarked;
