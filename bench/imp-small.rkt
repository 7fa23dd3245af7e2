#lang racket
;; The baseline for small steps: the transitions of imp-hills that the benchmark's loop uses, as a PLT Redex model.
;; `racket bench/imp-small.rkt N` runs the loop, and prints its steps, its sum and the seconds that it took as JSON.

(require json redex/reduction-semantics (only-in "imp.rkt" update))

(define-language IMP
  (a ::= n X (a + a))
  (b ::= #t #f (a <= a))
  (c ::= skip (X := a) (seq c c) (if b c c) (while b c))
  (n ::= integer)
  (X ::= variable-not-otherwise-mentioned)
  (s ::= ((X n) ...)))

(define-judgment-form IMP
  #:mode (expression I I O)
  [--------------------------------------------------- "Ident"
   (expression X s ,(second (assq (term X) (term s))))]
  [(expression a_0 s a_2)
   ------------------------------------- "BinOp-left"
   (expression (a_0 + a_1) s (a_2 + a_1))]
  [(expression a_1 s a_2)
   --------------------------------- "BinOp-right"
   (expression (n + a_1) s (n + a_2))]
  [----------------------------------------------------- "BinOp"
   (expression (n_0 + n_1) s ,(+ (term n_0) (term n_1)))]
  [(expression a_0 s a_2)
   --------------------------------------- "Rel-left"
   (expression (a_0 <= a_1) s (a_2 <= a_1))]
  [(expression a_1 s a_2)
   ----------------------------------- "Rel-right"
   (expression (n <= a_1) s (n <= a_2))]
  [------------------------------------------------------- "Rel"
   (expression (n_0 <= n_1) s ,(<= (term n_0) (term n_1)))])

(define-judgment-form IMP
  #:mode (command I I O)
  [------------------------ "Skip"
   (command skip s (end s))]
  [(expression a s a_1)
   ----------------------------------- "Assign-step"
   (command (X := a) s ((X := a_1) s))]
  [--------------------------------------------------------------- "Assign"
   (command (X := n) s (end ,(update (term s) (term X) (term n))))]
  [(command c_0 s (c_2 s_1))
   --------------------------------------------- "Seq-step"
   (command (seq c_0 c_1) s ((seq c_2 c_1) s_1))]
  [(command c_0 s (end s_1))
   ----------------------------------- "Seq"
   (command (seq c_0 c_1) s (c_1 s_1))]
  [----------------------------------- "If-true"
   (command (if #t c_0 c_1) s (c_0 s))]
  [----------------------------------- "If-false"
   (command (if #f c_0 c_1) s (c_1 s))]
  [(expression b s b_1)
   ----------------------------------------------- "If-step"
   (command (if b c_0 c_1) s ((if b_1 c_0 c_1) s))]
  [----------------------------------------------------------- "While"
   (command (while b c) s ((if b (seq c (while b c)) skip) s))])

(define (run program state steps)
  (match (first (judgment-holds (command ,program ,state any) any))
    [(list 'end last) (values last (add1 steps))]
    [(list next changed) (run next changed (add1 steps))]))

(module+ main
  (define rounds (string->number (vector-ref (current-command-line-arguments) 0)))
  (define start (current-inexact-milliseconds))
  (define-values (state steps)
    (parameterize ([caching-enabled? #f])
      (run `(while (i <= ,rounds) (seq (t := (t + i)) (i := (i + 1)))) '((i 1) (t 0)) 0)))
  (define seconds (/ (- (current-inexact-milliseconds) start) 1000))
  (write-json (hasheq 'steps steps 'sum (second (assq 't state)) 'seconds seconds)))
