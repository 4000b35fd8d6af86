;;; lsp-mode-test.el --- Run after the documented set-up, in a copy of project/  -*- lexical-binding: t -*-
(setq lsp-auto-guess-root t             ; nobody is there to answer the question
      lsp-client-packages nil
      lsp-enable-snippet nil
      lsp-restart 'ignore)
(find-file "album.py")

(defun plausi-typo ()
  (seq-find (lambda (each) (equal (lsp-get each :code) "attr-defined"))
            (lsp--get-buffer-diagnostics)))

(plausi-await "a diagnostic" #'plausi-typo)

(plausi-goto "resize(")
(let ((hover (lsp-get (lsp-request "textDocument/hover" (lsp--text-document-position-params)) :contents)))
  (plausi-expect (lsp-get hover :value) "keep_ratio" "Make a copy"))

(plausi-goto "heigth")
(lsp-execute-code-action
 (seq-find (lambda (action) (string-search "'height'" (lsp-get action :title)))
           (lsp-code-actions-at-point)))
(plausi-expect (buffer-string) "small.width, cover.height)")
(lsp--flush-delayed-changes)            ; batch mode runs no idle timers
(plausi-await "the diagnostic to clear" (lambda () (not (plausi-typo))))
(lsp-workspace-shutdown (car (lsp-workspaces)))
