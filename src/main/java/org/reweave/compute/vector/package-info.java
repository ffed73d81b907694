/**
 * Internal. Kernels on the Vector API. They never sum across lanes and never fuse a multiply with an add: the first has
 * no fixed order, so that results would change when the JIT steps in, and the second is very slow on CPUs that lack it.
 */
@NullMarked
package org.reweave.compute.vector;

import org.jspecify.annotations.NullMarked;
