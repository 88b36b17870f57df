package justly.internal.lang.analysis;

/** Something that code does, and that an atomic block, its guard or a server may not. A constant may do none of it. */
enum Effect {
    /** Any use of a register. */
    REGISTER,
    ASSUME,
    CRITICAL,
    DOORWAY,
    ABORT,
    FENCE,
    FUTEX,
    BLOCK,
    AWAIT,
    /** A use of a register that is not declared {@code atomic}. */
    PLAIN_REGISTER,
    /** A write or a read-modify-write of a register, or an assignment to a {@code local}. */
    CHANGE,
    CHOICE,
    THREAD_ID,
    LOCAL
}
