; With :print-success, each command has exactly one response.
(set-option :print-success true)
; expect: success
(set-option :diagnostic-output-channel "stdout")
; expect: success
(set-info :source |two
lines|)
; expect: success
(push)
; expect: success
(pop)
; expect: success
(echo "a ""quoted"" word \")
; expect: "a ""quoted"" word \"
(get-option :diagnostic-output-channel)
; expect: "stdout"
(get-info :error-behavior)
; expect: (:error-behavior continued-execution)
(reset)
; expect: success
(get-option :print-success)
; expect: false
(exit)
(check-sat)
