;;; emacs-common.el --- What the Eglot and lsp-mode tests share  -*- lexical-binding: t -*-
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

(defun plausi-goto (text)
  "Put point just inside the last TEXT of the buffer."
  (goto-char (point-max))
  (search-backward text)
  (forward-char))

(defun plausi-expect (text &rest parts)
  "Fail unless TEXT contains each of PARTS."
  (dolist (part parts)
    (unless (string-search part text) (error "No %S in %S" part text))))
