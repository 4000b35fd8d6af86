;;; eglot-test.el --- Run after the documented set-up, in a copy of project/  -*- lexical-binding: t -*-
(setq eglot-sync-connect 60
      eglot-confirm-server-initiated-edits nil)
(find-file "album.py")
(run-hooks 'post-command-hook)          ; batch mode has no command loop to run it

(defun plausi-typo ()
  (seq-find (lambda (each) (string-search "heigth" (flymake-diagnostic-text each)))
            (flymake-diagnostics)))

(let* ((typo (plausi-await "a diagnostic" #'plausi-typo))
       (underlined (buffer-substring (flymake-diagnostic-beg typo) (flymake-diagnostic-end typo))))
  (unless (equal underlined "heigth") (error "Underlined %S" underlined)))

(plausi-goto "resize(")
(let ((hover (plist-get (jsonrpc-request (eglot-current-server) :textDocument/hover
                                         (eglot--TextDocumentPositionParams))
                        :contents)))
  (plausi-expect (plist-get hover :value) "keep_ratio" "Make a copy")
  (when (string-search "```" (plist-get hover :value)) (error "Markdown in a plain hover")))

(plausi-goto "heigth")
(cl-letf ((last-nonmenu-event ?a)       ; as after a key, so that no menu pops up
          ((symbol-function 'completing-read)
           (lambda (_prompt actions &rest _)
             (car (seq-find (lambda (action) (string-search "'height'" (car action))) actions)))))
  (call-interactively #'eglot-code-actions))
(plausi-expect (buffer-string) "small.width, cover.height)")
(eglot--signal-textDocument/didChange)  ; batch mode runs no idle timers
(flymake-start)
(plausi-await "the diagnostic to clear" (lambda () (not (plausi-typo))))
(eglot-shutdown (eglot-current-server))
