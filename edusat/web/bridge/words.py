"""The page's own sentences. Its modules ask for one by its key."""

from edusat.messages import LANGUAGES, Message, translate

WORDS = {
    "language": Message("English"),
    "theme": Message("Light or dark"),
    "ask": Message("Ask"),
    "practise": Message("Practise"),
    "homework": Message("Homework"),
    "back": Message("Go back"),
    "close": Message("Close"),
    "cancel": Message("Cancel"),
    "retry": Message("Try again"),
    "about": Message("About and licences"),
    "about_text": Message(
        "edusat is a propositional-logic solver for teaching. This page runs it on your device, "
        "with the software that is named below."
    ),
    "private": Message("Nothing that you type leaves this device."),
    "loading": Message("Getting ready…"),
    "not_loaded": Message(
        "The solver could not start. Check your connection, or try a newer browser."
    ),
    "working": Message("Working on it…"),
    "stop": Message("Stop"),
    "stopped": Message("Stopped before there was an answer."),
    "fault": Message("edusat failed here. This is not your mistake, and your work is kept."),
    "not_kept": Message(
        "This browser cannot store your work. It will be lost when you close or reload the page."
    ),
    "not_kept_homework": Message(
        "This browser cannot store your work. Save it to a file before you close or reload the "
        "page."
    ),
    "ask_title": Message("Ask a question"),
    "welcome": Message(
        "Type a question, or choose an example. Its answer and every step will appear here."
    ),
    "question": Message("Question"),
    "procedure": Message("Procedure"),
    "options": Message("More options"),
    "default": Message("By default"),
    "examples": Message("Examples"),
    "read_as": Message("Read as"),
    "solve": Message("Solve"),
    "signs": Message("Signs"),
    "not": Message("negation sign"),
    "and": Message("conjunction sign"),
    "or": Message("disjunction sign"),
    "implies": Message("implication sign"),
    "iff": Message("biconditional sign"),
    "answer": Message("Answer"),
    "edit": Message("Change the question"),
    "play": Message("Step by step"),
    "try_it": Message("Do it yourself"),
    "link": Message("Link to this question"),
    "copy_link": Message("Copy link"),
    "print": Message("Print"),
    "latex": Message("Save LaTeX"),
    "copied": Message("Copied."),
    "copy_it": Message("The text is selected. Copy it from here."),
    "practise_title": Message("What do you want to practise?"),
    "a_run": Message("A procedure, step by step"),
    "an_answer": Message("Or a question to answer"),
    "level": Message("Help during a run"),
    "guided": Message("Guided"),
    "guided_about": Message("The page marks the state of each clause."),
    "unguided": Message("On your own"),
    "unguided_about": Message("You work it all out, as on paper."),
    "start": Message("Begin"),
    "resume": Message("Back to the last one"),
    "another": Message("Another one"),
    "solution": Message("Solution"),
    "clauses": Message("Clauses"),
    "no_clauses": Message("There are no clauses."),
    "rules": Message("Rules"),
    "undo": Message("Undo"),
    "hint": Message("Hint"),
    "cross_out": Message("Cross out"),
    "uncross": Message("Bring back"),
    "crossed": Message("Crossed out"),
    "check": Message("Check my answer"),
    "your_answer": Message("Your answer"),
    "line": Message("Line {number}"),
    "add_line": Message("Add a line"),
    "type_instead": Message("Type the answer instead"),
    "tap_instead": Message("Answer with buttons instead"),
    "cannot_tap": Message(
        "The buttons cannot show this text. Go on typing, or clear it to use them."
    ),
    "with_feedback": Message("You are told at once whether each answer is right."),
    "without_feedback": Message(
        "You are not told whether an answer or a step is right, only whether it can be read."
    ),
    "identifier": Message("Your identifier"),
    "identifier_about": Message(
        "Write it as your teacher asked: your student number or your user name, for example."
    ),
    "student": Message("Student {student}"),
    "change": Message("Change"),
    "exercise": Message("Exercise {name}"),
    "one_point": Message("{total} point"),
    "points": Message("{total} points"),
    "points_of": Message("Points: {points} of {total}"),
    "status_blank": Message("Not started"),
    "status_unfinished": Message("Started"),
    "status_answered": Message("Answered"),
    "status_right": Message("It is right"),
    "status_partial": Message("Not right yet"),
    "status_wrong": Message("It is wrong"),
    "status_unreadable": Message("Cannot be read"),
    "status_unmarked": Message("Not marked"),
    "status_old": Message("Answer it again"),
    "old_answer": Message(
        "This exercise has changed since you answered it. Until you answer it again, your answer "
        "is handed in as one to the earlier version."
    ),
    "old_answers": Message("These exercises have changed since you answered them: {names}."),
    "next": Message("Next"),
    "hand_in": Message("Hand in"),
    "save_or_hand_in": Message("Save or hand in"),
    "answered": Message("Exercises with an answer: {count} of {total}."),
    "hand_in_about": Message(
        "This page sends nothing. Save the file and upload it where your teacher said, or copy "
        "the text into their form. You can open the file here later to go on."
    ),
    "save_file": Message("Save the file"),
    "copy_text": Message("Copy as text"),
    "text_to_paste": Message("Text to paste in a form"),
    "saved": Message("Look for {name} in your downloads. To hand it in, upload it."),
    "open_file": Message("Open a saved file"),
    "open_anyway": Message("Open it"),
    "another_sheet": Message(
        "This file was saved from another sheet, or from an earlier version of this one."
    ),
    "would_replace": Message("The file will replace the answers that you have here to: {names}."),
    "no_variant": Message("The sheet has no variant of this exercise for you. Ask your teacher."),
}


def in_every_language() -> dict[str, dict[str, str]]:
    """The gaps stay, for the page to fill."""
    return {
        lang: {key: translate(message.template, lang) for key, message in WORDS.items()}
        for lang in LANGUAGES
    }
