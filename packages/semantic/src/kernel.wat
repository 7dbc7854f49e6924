;; The two loops of a scan. kernel.ts states their contracts and has the same loops in JavaScript;
;; vector-index.ts explains the bound and the layout. After a change, run `npm run build:kernel`.
;;
;; The candidates lie at address 0, eight bytes each: a slot (i32) and its sum so far (f32).
(module
  (import "scan" "memory" (memory 1))

  (func (export "gather") (param $links i32) (param $slot i32) (param $limit i32) (result i32)
    (local $out i32)
    (local.set $limit (i32.shl (local.get $limit) (i32.const 3)))
    (loop $rows
      ;; One store writes the slot and a sum of zero.
      (i64.store (local.get $out) (i64.extend_i32_u (local.get $slot)))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (local.set $slot
        (i32.load (i32.add (local.get $links) (i32.shl (local.get $slot) (i32.const 2)))))
      (br_if $rows
        (i32.and
          (i32.ge_s (local.get $slot) (i32.const 0))
          (i32.lt_u (local.get $out) (local.get $limit)))))
    (i32.shr_u (local.get $out) (i32.const 3)))

  (func (export "sieve")
    (param $count i32) (param $query i32) (param $codes i32) (param $factors i32)
    (param $slack i32) (param $rest f32) (param $floor f32) (result i32)
    (local $in i32) (local $out i32) (local $end i32) (local $slot i32) (local $row i32)
    (local $sum f32) (local $dot v128)
    (local $q0 v128) (local $q1 v128) (local $q2 v128) (local $q3 v128)
    (local $q4 v128) (local $q5 v128) (local $q6 v128) (local $q7 v128)

    ;; The query's 64 codes stay in registers for all the rows.
    (local.set $q0 (v128.load offset=0 (local.get $query)))
    (local.set $q1 (v128.load offset=16 (local.get $query)))
    (local.set $q2 (v128.load offset=32 (local.get $query)))
    (local.set $q3 (v128.load offset=48 (local.get $query)))
    (local.set $q4 (v128.load offset=64 (local.get $query)))
    (local.set $q5 (v128.load offset=80 (local.get $query)))
    (local.set $q6 (v128.load offset=96 (local.get $query)))
    (local.set $q7 (v128.load offset=112 (local.get $query)))
    (local.set $end (i32.shl (local.get $count) (i32.const 3)))

    (loop $rows
      (local.set $slot (i32.load (local.get $in)))
      (local.set $row (i32.add (local.get $codes) (i32.shl (local.get $slot) (i32.const 6))))

      ;; Each line widens eight of the row's codes, multiplies, and adds to the value on the stack.
      (i32x4.dot_i16x8_s (local.get $q0) (v128.load8x8_s offset=0 (local.get $row)))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q1) (v128.load8x8_s offset=8 (local.get $row))))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q2) (v128.load8x8_s offset=16 (local.get $row))))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q3) (v128.load8x8_s offset=24 (local.get $row))))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q4) (v128.load8x8_s offset=32 (local.get $row))))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q5) (v128.load8x8_s offset=40 (local.get $row))))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q6) (v128.load8x8_s offset=48 (local.get $row))))
      (i32x4.add (i32x4.dot_i16x8_s (local.get $q7) (v128.load8x8_s offset=56 (local.get $row))))
      (local.set $dot)

      ;; Fold the four lanes into lane 0.
      (local.set $dot
        (i32x4.add (local.get $dot)
          (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $dot) (local.get $dot))))
      (local.set $dot
        (i32x4.add (local.get $dot)
          (i8x16.shuffle 4 5 6 7 0 1 2 3 12 13 14 15 8 9 10 11 (local.get $dot) (local.get $dot))))

      ;; sum += step * (dot + slack)
      (local.set $row (i32.add (local.get $factors) (i32.shl (local.get $slot) (i32.const 3))))
      (local.set $sum
        (f32.add
          (f32.load offset=4 (local.get $in))
          (f32.mul
            (f32.load (local.get $row))
            (f32x4.extract_lane 0
              (f32x4.convert_i32x4_s
                (i32x4.add (local.get $dot) (i32x4.splat (local.get $slack))))))))

      ;; Every row is written, and only a survivor moves $out on: a branch here would mispredict.
      (i32.store (local.get $out) (local.get $slot))
      (f32.store offset=4 (local.get $out) (local.get $sum))
      (local.set $out
        (i32.add (local.get $out)
          (i32.shl
            (f32.ge
              (f32.add
                (local.get $sum)
                (f32.mul (local.get $rest) (f32.load offset=4 (local.get $row))))
              (local.get $floor))
            (i32.const 3))))

      (local.set $in (i32.add (local.get $in) (i32.const 8)))
      (br_if $rows (i32.lt_u (local.get $in) (local.get $end))))
    (i32.shr_u (local.get $out) (i32.const 3))))
