// A call keeps the registers that its callees must preserve in the driver. Its unwind information
// leads back to the caller's stack, for exceptions and for debuggers.
//
// None of this can work with a shadow stack: a jump would leave it behind, and a deep recursion
// would overflow it. So the build marks this file as fit for the checks on indirect branches only,
// and the loader then gives no shadow stack to a program that has it.
#include "runtime/platform/jumps.hpp"

static_assert(static_cast<int>(hornc::detail::Next::raised) == 4);

#if defined(__x86_64__)

asm(R"(
  .pushsection .text
  .macro hornc_landing name, stack
  .p2align 6
  .globl \name
  .type \name, @function
\name:
  .cfi_startproc
  endbr64
  push %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  mov %rsp, %rbp
  .cfi_def_cfa_register %rbp
  mov %rbp, (%rcx)
  mov %rbx, 8(%rcx)
  mov %r12, 16(%rcx)
  mov %r13, 24(%rcx)
  mov %r14, 32(%rcx)
  mov %r15, 40(%rcx)
  mov \stack, %rsp
  call *%rdx
  leave
  .cfi_def_cfa %rsp, 8
  ret
  .cfi_endproc
  .size \name, . - \name
  .endm

  hornc_landing hornc_enter, %rcx
  hornc_landing hornc_land, %rbp
  .purgem hornc_landing

  .globl hornc_jump
  .type hornc_jump, @function
hornc_jump:
  endbr64
  mov (%rdi), %rbp
  mov 8(%rdi), %rbx
  mov 16(%rdi), %r12
  mov 24(%rdi), %r13
  mov 32(%rdi), %r14
  mov 40(%rdi), %r15
  mov $4, %eax
  leave
  ret
  .size hornc_jump, . - hornc_jump
  .popsection
)");

bool hornc::detail::platform::has_shadow_stack() {
  Word pointer = 0;
  asm volatile("rdsspq %0" : "+r"(pointer));  // It does nothing if there is none.
  return pointer != 0;
}

#elif defined(__aarch64__)

asm(R"(
  .pushsection .text
  .macro hornc_registers pair, single, base
  \pair x29, x19, [\base]
  \pair x20, x21, [\base, 16]
  \pair x22, x23, [\base, 32]
  \pair x24, x25, [\base, 48]
  \pair x26, x27, [\base, 64]
  \single x28, [\base, 80]
  \pair d8, d9, [\base, 96]
  \pair d10, d11, [\base, 112]
  \pair d12, d13, [\base, 128]
  \pair d14, d15, [\base, 144]
  .endm

  .macro hornc_landing name, stack
  .p2align 6
  .globl \name
  .type \name, %function
\name:
  .cfi_startproc
  hint 34  // bti c
  stp x29, x30, [sp, -16]!
  .cfi_def_cfa_offset 16
  .cfi_offset x29, -16
  .cfi_offset x30, -8
  mov x29, sp
  .cfi_def_cfa_register x29
  hornc_registers stp, str, x3
  mov sp, \stack
  blr x2
  mov sp, x29
  ldp x29, x30, [sp], 16
  .cfi_def_cfa sp, 0
  .cfi_restore x29
  .cfi_restore x30
  ret
  .cfi_endproc
  .size \name, . - \name
  .endm

  hornc_landing hornc_enter, x3
  hornc_landing hornc_land, x29

  .globl hornc_jump
  .type hornc_jump, %function
hornc_jump:
  hint 34  // bti c
  hornc_registers ldp, ldr, x0
  mov x0, 4
  mov sp, x29
  ldp x29, x30, [sp], 16
  ret
  .size hornc_jump, . - hornc_jump
  .purgem hornc_landing
  .purgem hornc_registers
  .popsection
)");

bool hornc::detail::platform::has_shadow_stack() {
  Word absent = 0;
  // chkfeat clears the bit if there is a guarded control stack. Older processors skip it.
  asm volatile("mov x16, 1; hint 40; mov %0, x16" : "=r"(absent) : : "x16");
  return absent == 0;
}

#endif
