;;; eglot-test.el --- Run after the documented set-up, in a copy of project/  -*- lexical-binding: t -*-
(setq eglot-sync-connect 60
      eglot-confirm-server-initiated-edits nil)

(defun plausi-visit (file)
  (find-file file)
  (run-hooks 'post-command-hook))       ; batch mode has no command loop to run it

(defun plausi-sync ()
  (eglot--signal-textDocument/didChange) ; batch mode runs no idle timers
  (flymake-start))

(defun plausi-underlined ()
  (mapcar (lambda (each) (buffer-substring (flymake-diagnostic-beg each) (flymake-diagnostic-end each)))
          (flymake-diagnostics)))

(defun plausi-hover ()
  (let* ((reply (jsonrpc-request (eglot-current-server) :textDocument/hover
                                 (eglot--TextDocumentPositionParams)))
         (text (plist-get (plist-get reply :contents) :value)))
    ;; Eglot asks for Markdown only where markdown-mode is installed.
    (unless (eq (not (string-search "```" text)) (not (fboundp 'gfm-view-mode)))
      (error "The hover is not in the format that Eglot asked for"))
    text))

(defun plausi-fix (title)
  (cl-letf ((last-nonmenu-event ?a)     ; as after a key, so that no menu pops up
            ((symbol-function 'completing-read)
             (lambda (_prompt actions &rest _)
               (car (seq-find (lambda (action) (string-search title (car action))) actions)))))
    (call-interactively #'eglot-code-actions)))

(plausi-run-steps)
(eglot-shutdown (eglot-current-server))
