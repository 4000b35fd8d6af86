;;; lsp-mode-test.el --- Run after the documented set-up, in a copy of project/  -*- lexical-binding: t -*-
(setq lsp-auto-guess-root t             ; nobody is there to answer the question
      lsp-client-packages nil
      lsp-enable-snippet nil
      lsp-restart 'ignore)

(defun plausi-visit (file)
  (find-file file))

(defun plausi-sync ()
  (lsp--flush-delayed-changes))         ; batch mode runs no idle timers

(defun plausi-underlined ()
  (seq-map (lambda (each)
             (let ((region (lsp--range-to-region (lsp-get each :range))))
               (buffer-substring (car region) (cdr region))))
           (lsp--get-buffer-diagnostics)))

(defun plausi-hover ()
  (let ((reply (lsp-request "textDocument/hover" (lsp--text-document-position-params))))
    (lsp-get (lsp-get reply :contents) :value)))

(defun plausi-fix (title)
  (lsp-execute-code-action
   (seq-find (lambda (action) (string-search title (lsp-get action :title)))
             (lsp-code-actions-at-point))))

(plausi-run-steps)
(lsp-workspace-shutdown (car (lsp-workspaces)))
