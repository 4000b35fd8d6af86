;;; emacs-common.el --- The steps that the Eglot and lsp-mode tests share  -*- lexical-binding: t -*-
;; Each client's file defines `plausi-visit', `plausi-sync', `plausi-underlined', `plausi-hover'
;; and `plausi-fix'.
(package-initialize)
(require 'cl-lib)
(require 'flymake)
(require 'seq)

(defun plausi-await (what condition)
  "Wait until CONDITION gives a value and return it, or fail naming WHAT."
  (let ((end (+ (float-time) 60)) value)
    (while (not (setq value (funcall condition)))
      (when (> (float-time) end) (error "Timed out waiting for %s" what))
      (accept-process-output nil 0.1)
      (sit-for 0.05))
    value))

(defun plausi-await-underlined (&rest words)
  "Wait until exactly WORDS are underlined."
  (plausi-sync)
  (plausi-await (format "%S to be underlined" words) (lambda () (equal (plausi-underlined) words))))

(defun plausi-goto (text)
  "Put point just inside the last TEXT of the buffer."
  (goto-char (point-max))
  (search-backward text)
  (forward-char))

(defun plausi-expect (text &rest parts)
  "Fail unless TEXT contains each of PARTS."
  (dolist (part parts)
    (unless (string-search part text) (error "No %S in %S" part text))))

(defun plausi-step-editing ()
  (plausi-visit "captions.py")
  (plausi-await-underlined "height")
  (plausi-goto "height=")
  (plausi-fix "to the docstring")
  (plausi-expect (buffer-string) ":param height:")
  (plausi-await-underlined "_description_")
  (plausi-goto "_description_")
  (backward-char)
  (delete-char (length "_description_"))
  (insert "How tall it is.")
  (plausi-await-underlined)
  (goto-char (point-max))
  (insert "print(\"😀\", 0777)\n")
  (plausi-await-underlined "0777")
  (plausi-goto "0777")
  (insert "o")
  (plausi-await-underlined))

(defun plausi-step-crashes ()
  (plausi-visit "album.py")
  (plausi-await-underlined "heigth"))

(defun plausi-step-hover ()
  (plausi-step-crashes)
  (plausi-goto "resize(")
  (plausi-expect (plausi-hover) "keep_ratio" "Make a copy"))

(defun plausi-step-spelling ()
  (plausi-step-crashes)
  (plausi-goto "heigth")
  (plausi-fix "'height'")
  (plausi-expect (buffer-string) "small.width, cover.height)")
  (plausi-await-underlined))

(defun plausi-run-steps ()
  (dolist (name (split-string (getenv "STEPS")))
    (funcall (intern (concat "plausi-step-" name)))))
