"""What an export takes from the window: whatever is on the map and on the plot."""

from ui.model.selection import Selection
from wflo_app.files.export.choice import compromise
from wflo_app.files.export.formats import OF_A_RUN, Content
from wflo_app.files.export.subject import Subject
from wflo_app.files.projects.project import Project


def subject_for(content: Content, project: Project, selection: Selection) -> Subject:
    if content is Content.STUDY:
        return Subject(study=project.study)
    return _shown(content, project, selection).named_as(project.study)


def _shown(content: Content, project: Project, selection: Selection) -> Subject:
    run, shown = selection.run, _on_the_map(project, selection)
    if run is None:
        return shown
    if content in OF_A_RUN:
        return shown if shown.run is run else Subject(study=run.study, run=run)
    if content is Content.REPORT and shown.run and not (selection.shows_pick or project.layout):
        return compromise(run)
    return shown


def _on_the_map(project: Project, selection: Selection) -> Subject:
    scene, run, picked = selection.scene, selection.run, selection.picked
    if run and picked and selection.shows_pick:
        if not selection.carried:
            return Subject.on_front(run, picked)
        name = f"Layout of {run.name}, with edited inputs"
    else:
        name = selection.title
    return Subject.by_hand(scene.study, scene.layout, name, run)
