// The least that an action built on the toolkit does.
import { getInput, info, setOutput } from '@actions/core';

info(getInput('message'));
setOutput('line', getInput('message'));
