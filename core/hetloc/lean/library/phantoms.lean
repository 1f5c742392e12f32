/-! ### Copies of a point -/

theorem Sorted.padded {xs} (h : Sorted xs) (x : Point) (m : Int) : Sorted (padded x m xs) := by
  unfold _root_.padded
  induction m.toNat with
  | zero => exact h
  | succ n ih => exact ih.insort x

theorem padded_length (x m xs) : len (padded x m xs) = len xs + max m 0 := by
  rw [padded, ← Int.ofNat_toNat]
  induction m.toNat with
  | zero => exact (Int.add_zero _).symm
  | succ n ih => rw [Nat.repeat, len_perm (insort_perm ..), ih]; omega

theorem Sorted.padded_item {xs} (h : Sorted xs) (x : Point) (m k : Int) :
    let ys := _root_.padded x m xs; 0 ≤ k ∧ k < len ys →
    (k < len xs ∧ item xs k < x → item ys k = item xs k) ∧
    (max m 0 ≤ k ∧ x ≤ item xs (k - max m 0) → item ys k = item xs (k - max m 0)) ∧
    ((k < len xs ∧ item xs k < x) ∨ (max m 0 ≤ k ∧ x ≤ item xs (k - max m 0)) ∨ item ys k = x) := by
  simp only [padded_length, ← Int.ofNat_toNat]
  rw [show _root_.padded x m xs = _root_.padded x m.toNat xs from rfl]
  induction m.toNat generalizing k with
  | zero =>
    rw [show _root_.padded x (0 : Nat) xs = xs from rfl, Int.natCast_zero, Int.sub_zero]
    clear h; grind only
  | succ n ih =>
    have step := ((h.padded x n).joins x).present k
    rw [padded_length, show max (n : Int) 0 = n by omega] at step
    rw [show _root_.padded x (n + 1 : Nat) xs = _root_.insort x (_root_.padded x n xs) from rfl,
      show k - (n + 1 : Nat) = k - 1 - n by omega]
    have here := ih k; have before := ih (k - 1)
    have := h.rises (k - 1 - n) (k - n); have := h.rises (k - 1 - n) (k - 1)
    have := h.rises (k - n) k; have := h.rises (k - 1) k; have := h.rises (k - 1 - n) k
    clear ih h; grind (splits := 40) only
