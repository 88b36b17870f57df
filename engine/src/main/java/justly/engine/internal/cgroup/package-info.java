/**
 * What Linux's control groups allow this process. Slurm and systemd set their limits on a parent of its group, and the JDK
 * reads only the leaf (JDK-8336881).
 */
@NullMarked
package justly.engine.internal.cgroup;

import org.jspecify.annotations.NullMarked;
