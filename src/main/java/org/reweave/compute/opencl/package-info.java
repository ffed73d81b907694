/**
 * Runs shaders on OpenCL 1.2, through JOCL. The device code is in the {@code shaders} folder.
 *
 * <p>{@link ClDriver} is an open {@link ClDevice}. It owns the {@link ClPrograms}, the {@link ClBuffer}s in its {@link
 * ClMemory}, and {@link ClQueues} for each thread.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.compute.opencl;

import org.jspecify.annotations.NullMarked;
