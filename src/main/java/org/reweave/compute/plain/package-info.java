/** Internal. The kernels as their papers write them. Every faster version is tested against these. */
@NullMarked
package org.reweave.compute.plain;

import org.jspecify.annotations.NullMarked;
