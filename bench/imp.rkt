#lang racket
;; The baseline: the part of imp-hills that the benchmark's loop uses, as a PLT Redex model.
;; `racket bench/imp.rkt N` derives the loop, and prints its nodes, its sum and the seconds that it took as JSON.

(require json redex/reduction-semantics)
(provide update)

(define-language IMP
  (a ::= n X (a + a))
  (b ::= (a <= a))
  (c ::= (X := a) (seq c c) (while b c))
  (n ::= integer)
  (X ::= variable-not-otherwise-mentioned)
  (s ::= ((X n) ...)))

(define (update state name value)
  (for/list ([binding state])
    (if (eq? (first binding) name) (list name value) binding)))

(define-judgment-form IMP
  #:mode (arithmetic I I O)
  [------------------ "num"
   (arithmetic n s n)]
  [--------------------------------------------------- "var"
   (arithmetic X s ,(second (assq (term X) (term s))))]
  [(arithmetic a_0 s n_0) (arithmetic a_1 s n_1)
   ----------------------------------------------------- "add"
   (arithmetic (a_0 + a_1) s ,(+ (term n_0) (term n_1)))])

(define-judgment-form IMP
  #:mode (test I I O)
  [(arithmetic a_0 s n_0) (arithmetic a_1 s n_1)
   ------------------------------------------------- "le"
   (test (a_0 <= a_1) s ,(<= (term n_0) (term n_1)))])

(define-judgment-form IMP
  #:mode (command I I O)
  [(arithmetic a s n)
   --------------------------------------------------------- "assign"
   (command (X := a) s ,(update (term s) (term X) (term n)))]
  [(command c_0 s s_1) (command c_1 s_1 s_2)
   ----------------------------------------- "seq"
   (command (seq c_0 c_1) s s_2)]
  [(test b s #f)
   ------------------------- "while-false"
   (command (while b c) s s)]
  [(test b s #t) (command c s s_1) (command (while b c) s_1 s_2)
   ------------------------------------------------------------- "while-true"
   (command (while b c) s s_2)])

(define (size tree)
  (add1 (apply + (map size (derivation-subs tree)))))

(define (derive rounds)
  (parameterize ([caching-enabled? #f])
    (build-derivations
     (command (while (i <= ,rounds) (seq (t := (t + i)) (i := (i + 1)))) ((i 1) (t 0)) s))))

(module+ main
  (define rounds (string->number (vector-ref (current-command-line-arguments) 0)))
  (define start (current-inexact-milliseconds))
  (match-define (list tree) (derive rounds))
  (define seconds (/ (- (current-inexact-milliseconds) start) 1000))
  (define state (last (derivation-term tree)))
  (write-json (hasheq 'nodes (size tree) 'sum (second (assq 't state)) 'seconds seconds)))
