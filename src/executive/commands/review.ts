import type { Command } from '../command.ts';
import { takeView, VIEW } from '../objects/templates.ts';

export const review: Command = {
  name: 'RVU',
  summary: "Review and edit a template's values as a form",
  forms: ['RVU template', 'RVU IDB|ODB', 'RVU TPL name'],
  details:
    "IDB and ODB are the active program's inputs and outputs. Each edit is a SET command. For a built-in program, " +
    'the plot follows each edit; that is a preview, and EX stores the results.',
  parameters: [VIEW],

  async run(_, context) {
    const { object, template } = await takeView(context);
    const { session, executive, frontEnd } = context;
    context.readConfiguration();
    context.logAsRemark();
    await context.commit((edit) => {
      edit.activate({ TPL: session.library.handleOf(object) });
      return {};
    });
    const { Review } = await import('../review/review.ts');
    await frontEnd.review(new Review(template, executive));
    return {};
  },
};
